package io.pingwheel.store.format;

import io.pingwheel.core.ping.LoggedPing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Logged pings, newest first. Each stands alone, so SQL adds to a log by joining bytes.
 *
 * <pre>
 * byte   1 for a ping without a body, 2 for one with
 * number the ping's number
 * number its time
 * …      {@link PingFormat}
 * </pre>
 */
public final class PingLogFormat {
    /** Pings move from a check's state row to a page of its log each time its count passes a multiple of this. */
    public static final int PAGE_PINGS = 10;

    private static final int WITHOUT_BODY = 1;
    private static final int WITH_BODY = 2;
    private static final int INITIAL_BYTES = 64;

    private PingLogFormat() {}

    public static byte[] encode(Collection<LoggedPing> newestFirst) {
        ByteWriter out = new ByteWriter(newestFirst.size() * INITIAL_BYTES);
        for (LoggedPing logged : newestFirst) {
            out.writeByte(logged.hasBody() ? WITH_BODY : WITHOUT_BODY)
                    .writeNumber(logged.number())
                    .writeNumber(logged.atMs());
            PingFormat.write(out, logged.ping());
        }
        return out.toArray();
    }

    public static List<LoggedPing> decode(byte[] bytes) {
        List<LoggedPing> log = new ArrayList<>();
        ByteReader in = new ByteReader(bytes);
        while (in.hasMore()) {
            int kind = in.readByte();
            if (kind != WITHOUT_BODY && kind != WITH_BODY) {
                throw new FormatException("unknown kind of logged ping " + kind);
            }
            log.add(new LoggedPing(in.readNumber(), in.readNumber(), PingFormat.read(in), kind == WITH_BODY));
        }
        return log;
    }
}
