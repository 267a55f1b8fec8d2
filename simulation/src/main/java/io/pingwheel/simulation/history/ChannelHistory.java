package io.pingwheel.simulation.history;

import static io.pingwheel.simulation.history.Span.NEVER;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One channel: what its provider received, what its delivery log shows as given up, and what people did to it. */
public final class ChannelHistory {
    public final int number;
    public final Kind kind;

    /** Oldest first, like the other lists. */
    public final List<Attempt> attempts = new ArrayList<>();

    public final List<DigestLine> digestLines = new ArrayList<>();

    /** When its provider took a digest that names no check, which is what follows a digest's failures. */
    public final List<Long> countsOnlyMs = new ArrayList<>();

    public final List<GivenUp> givenUp = new ArrayList<>();

    /** When it was disabled, by a person or because its provider said that the destination is gone. */
    public final List<Span> disabled = new ArrayList<>();

    /** When it did not want some of the events. */
    public final List<Span> muted = new ArrayList<>();

    /** When its provider had asked it to wait. */
    public final List<Span> askedWaits = new ArrayList<>();

    public long deletedMs = NEVER;

    /** Who is at its other end. */
    public enum Kind {
        WEBHOOK,
        /** An incident service. */
        PAGER,
        /** People, with a rate and digests. */
        CHAT
    }

    /** What the provider made of a request. */
    public enum Reply {
        OK,
        SERVER_ERROR,
        NOT_FOUND,
        TOO_MANY_REQUESTS,
        GONE,
        HANGS,
        /** It has the alert, but its answer never comes. */
        TAKES_AND_HANGS;

        public boolean takes() {
            return this == OK || this == TAKES_AND_HANGS;
        }
    }

    /**
     * A request with one alert.
     *
     * @param endedMs when the provider answered, or the connection timed out
     */
    public record Attempt(Notice notice, long receivedMs, Reply reply, long endedMs) {}

    /**
     * What a digest that the provider took said of one check.
     *
     * @param down its latest status
     * @param wentDown whether it is down, or was down within the digest
     */
    public record DigestLine(int check, long receivedMs, boolean down, boolean wentDown) {}

    /** An alert that a person found among those given up. */
    public record GivenUp(Notice notice, long seenMs) {}

    public ChannelHistory(int number, Kind kind) {
        this.number = number;
        this.kind = kind;
    }

    public String name() {
        return kind.name().toLowerCase(Locale.ROOT) + "-" + number;
    }
}
