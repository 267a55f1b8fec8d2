package io.pingwheel.store.channel;

import java.util.List;

/**
 * What one round of a lane changes in the store.
 *
 * @param copies they are made before the entries are removed
 * @param wakes the retries' delays hold only while the lane's count of wakes is this
 * @param recovered whether the round has ended an outage, so that nothing needs to back off any longer
 */
public record RoundResults(
        List<DeliveryLog.Attempt> log,
        List<Outbox.Copy> copies,
        List<Outbox.Entry> finished,
        List<Outbox.Entry> givenUp,
        List<Outbox.Retry> retries,
        long wakes,
        SpellChange spell,
        boolean recovered) {
    /** What becomes of the channel's spell of failures. */
    public sealed interface SpellChange {
        SpellChange NONE = new None();
        SpellChange ENDS = new Ends();

        /** The round says nothing about the channel. */
        record None() implements SpellChange {}

        /** A message has reached somebody. */
        record Ends() implements SpellChange {}

        /** A spell begins, or the one that is under way has a new reason. */
        record Fails(String reason) implements SpellChange {}
    }
}
