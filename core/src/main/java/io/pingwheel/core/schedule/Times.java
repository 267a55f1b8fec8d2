package io.pingwheel.core.schedule;

import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** Times of day: every combination of three sets of {@link Bits}, none of them empty. */
record Times(long hours, long minutes, long seconds) {
    LocalTime first() {
        return firstInHour(Bits.next(hours, 0));
    }

    /** Null if the day's last time is earlier. */
    @Nullable
    LocalTime firstFrom(LocalTime from) {
        if (Bits.has(hours, from.getHour())) {
            int second = Bits.next(seconds, from.getSecond());
            if (Bits.has(minutes, from.getMinute()) && second != Bits.NONE) {
                return from.withSecond(second);
            }
            int minute = Bits.next(minutes, from.getMinute() + 1);
            if (minute != Bits.NONE) {
                return LocalTime.of(from.getHour(), minute, Bits.next(seconds, 0));
            }
        }
        int hour = Bits.next(hours, from.getHour() + 1);
        return hour == Bits.NONE ? null : firstInHour(hour);
    }

    private LocalTime firstInHour(int hour) {
        return LocalTime.of(hour, Bits.next(minutes, 0), Bits.next(seconds, 0));
    }
}
