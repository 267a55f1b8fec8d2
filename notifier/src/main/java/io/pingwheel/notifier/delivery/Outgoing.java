package io.pingwheel.notifier.delivery;

import io.pingwheel.store.channel.Outbox;
import java.util.List;
import java.util.Set;

/**
 * The alerts that go in one message: a single one, or a digest's.
 *
 * @param entries oldest first
 * @param behind the mail recipients who must get it after earlier mail that still waits for them
 */
record Outgoing(List<Outbox.Entry> entries, Set<String> behind) {
    static Outgoing of(Outbox.Entry entry) {
        return new Outgoing(List.of(entry), Set.of());
    }

    Outbox.Entry first() {
        return entries.get(0);
    }

    boolean isDigest() {
        return entries.size() > 1;
    }

    boolean isRetry() {
        return first().attempts() > 0;
    }
}
