package io.pingwheel.core.schedule;

import java.util.stream.IntStream;

/** Sets of numbers from 0 to 63, each in one {@code long}. */
final class Bits {
    /** What a search gives when it finds nothing. It is larger than every member. */
    static final int NONE = Long.SIZE;

    private Bits() {}

    static long of(int value) {
        return 1L << value;
    }

    static long of(IntStream values) {
        return values.mapToLong(Bits::of).reduce(0, (left, right) -> left | right);
    }

    /** Both ends are included. */
    static long range(int first, int last) {
        return (-1L << first) & (-1L >>> (Long.SIZE - 1 - last));
    }

    static boolean has(long set, int value) {
        return (set & of(value)) != 0;
    }

    /** The smallest member that is at least {@code from}. */
    static int next(long set, int from) {
        return Long.numberOfTrailingZeros(set & (-1L << from));
    }

    static IntStream stream(long set) {
        return IntStream.range(0, Long.SIZE).filter(value -> has(set, value));
    }
}
