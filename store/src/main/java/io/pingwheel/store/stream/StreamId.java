package io.pingwheel.store.stream;

/** An entry's place in its stream. Its first half is never before the entry's time, but may be far ahead of it. */
public record StreamId(long timeMs, long sequence) implements Comparable<StreamId> {
    public static StreamId parse(String text) {
        int hyphen = text.indexOf('-');
        return new StreamId(Long.parseLong(text, 0, hyphen, 10), Long.parseLong(text, hyphen + 1, text.length(), 10));
    }

    public StreamId next() {
        return new StreamId(timeMs, sequence + 1);
    }

    @Override
    public int compareTo(StreamId other) {
        return timeMs == other.timeMs ? Long.compare(sequence, other.sequence) : Long.compare(timeMs, other.timeMs);
    }

    @Override
    public String toString() {
        return timeMs + "-" + sequence;
    }
}
