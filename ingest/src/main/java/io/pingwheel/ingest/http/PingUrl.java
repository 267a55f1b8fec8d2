package io.pingwheel.ingest.http;

import io.pingwheel.core.Uuids;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a ping's URL says. */
record PingUrl(UUID check, Signal signal, int exitStatus) {
    /** Returns null for a path that belongs to another route, and throws {@link Refusal} for a bad ping URL. */
    static @Nullable PingUrl parse(String path) {
        if (!path.startsWith("/ping/")) {
            return null;
        }
        String[] segments = path.substring("/ping/".length()).split("/", -1);
        UUID check = Uuids.parse(segments[0]);
        if (check == null || segments.length > 2) {
            throw Refusal.notFound();
        }
        String suffix = segments.length == 1 ? "" : segments[1];
        return switch (suffix) {
            case "" -> new PingUrl(check, Signal.SUCCESS, Ping.NO_EXIT_STATUS);
            case "start" -> new PingUrl(check, Signal.START, Ping.NO_EXIT_STATUS);
            case "fail" -> new PingUrl(check, Signal.FAIL, Ping.NO_EXIT_STATUS);
            case "log" -> new PingUrl(check, Signal.LOG, Ping.NO_EXIT_STATUS);
            default -> {
                if (!suffix.matches("\\d+")) {
                    throw Refusal.notFound();
                }
                if (!suffix.matches("0*\\d{1,3}") || Integer.parseInt(suffix) > Ping.EXIT_STATUS_MAX) {
                    throw new Refusal(400, "invalid url format");
                }
                int exitStatus = Integer.parseInt(suffix);
                yield new PingUrl(check, exitStatus == 0 ? Signal.SUCCESS : Signal.FAIL, exitStatus);
            }
        };
    }
}
