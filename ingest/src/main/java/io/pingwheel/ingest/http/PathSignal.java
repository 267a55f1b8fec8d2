package io.pingwheel.ingest.http;

import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The signal that one part of a URL gives, with its exit status if it has one. */
record PathSignal(Signal signal, int exitStatus) {
    static final PathSignal SUCCESS = of(Signal.SUCCESS);

    static PathSignal of(Signal signal) {
        return new PathSignal(signal, Ping.NO_EXIT_STATUS);
    }

    static PathSignal ofExitStatus(int exitStatus) {
        return new PathSignal(exitStatus == 0 ? Signal.SUCCESS : Signal.EXIT, exitStatus);
    }

    /** Gives the signal that a path's last segment names, or null if it names none. */
    static @Nullable PathSignal ofSegment(String segment) {
        return switch (segment.toLowerCase(Locale.ROOT)) {
            case "success" -> SUCCESS;
            case "start" -> of(Signal.START);
            case "fail" -> of(Signal.FAIL);
            case "log" -> of(Signal.LOG);
            default -> {
                if (!segment.chars().allMatch(next -> next >= '0' && next <= '9')) {
                    yield null;
                }
                double exitStatus = Double.parseDouble(segment);
                if (exitStatus > Ping.EXIT_STATUS_MAX) {
                    throw new PingRefusal(400, "invalid url format");
                }
                yield ofExitStatus((int) exitStatus);
            }
        };
    }

    /** Combines two signals of one URL. Any other signal overrides a success, and a stated failure overrides an exit status. */
    PathSignal or(PathSignal other) {
        boolean givesWay = signal == Signal.SUCCESS || (signal == Signal.EXIT && other.signal == Signal.FAIL);
        PathSignal first = givesWay ? other : this;
        PathSignal second = givesWay ? this : other;
        return first.exitStatus == Ping.NO_EXIT_STATUS ? new PathSignal(first.signal, second.exitStatus) : first;
    }
}
