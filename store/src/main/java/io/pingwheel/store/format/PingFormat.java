package io.pingwheel.store.format;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import java.util.List;
import java.util.UUID;

/**
 * A ping without its body, as both the streams and the ping log hold it.
 *
 * <pre>
 * byte   signal (low 3 bits) and scheme (next 2)
 * byte   which of the next three members are present
 * byte   exit status
 * uuid   run id
 * number reported duration in ms
 * text   method, address, user agent
 * </pre>
 */
public final class PingFormat {
    // A value's place in its list is its stored code, so these lists only ever grow at the end.
    private static final List<Signal> SIGNALS =
            List.of(Signal.SUCCESS, Signal.FAIL, Signal.START, Signal.LOG, Signal.IGNORED, Signal.EXIT);
    private static final List<Origin.Scheme> SCHEMES =
            List.of(Origin.Scheme.HTTP, Origin.Scheme.HTTPS, Origin.Scheme.EMAIL, Origin.Scheme.MONITOR);

    private static final int SIGNAL_BITS = 3;
    private static final int HAS_EXIT_STATUS = 1;
    private static final int HAS_RUN_ID = 2;
    private static final int HAS_DURATION = 4;
    private static final byte[] NO_BODY = {};

    private PingFormat() {}

    public static void write(ByteWriter out, Ping ping) {
        Origin origin = ping.origin();
        UUID runId = ping.runId();
        boolean hasExitStatus = ping.exitStatus() != Ping.NO_EXIT_STATUS;
        boolean hasDuration = ping.durationMs() != Millis.NONE;
        out.writeByte(SIGNALS.indexOf(ping.signal()) | SCHEMES.indexOf(origin.scheme()) << SIGNAL_BITS);
        out.writeByte((hasExitStatus ? HAS_EXIT_STATUS : 0)
                | (runId != null ? HAS_RUN_ID : 0)
                | (hasDuration ? HAS_DURATION : 0));
        if (hasExitStatus) {
            out.writeByte(ping.exitStatus());
        }
        if (runId != null) {
            out.writeUuid(runId);
        }
        if (hasDuration) {
            out.writeNumber(ping.durationMs());
        }
        out.writeText(origin.method()).writeText(origin.address()).writeText(origin.userAgent());
    }

    public static Ping read(ByteReader in) {
        int codes = in.readByte();
        Signal signal = ByteReader.decode(SIGNALS, codes & ((1 << SIGNAL_BITS) - 1));
        Origin.Scheme scheme = ByteReader.decode(SCHEMES, codes >> SIGNAL_BITS);
        int present = in.readByte();
        int exitStatus = (present & HAS_EXIT_STATUS) == 0 ? Ping.NO_EXIT_STATUS : in.readByte();
        UUID runId = (present & HAS_RUN_ID) == 0 ? null : in.readUuid();
        long durationMs = (present & HAS_DURATION) == 0 ? Millis.NONE : in.readNumber();
        Origin origin = new Origin(scheme, in.readText(), in.readText(), in.readText());
        return new Ping(signal, exitStatus, runId, durationMs, origin, NO_BODY);
    }
}
