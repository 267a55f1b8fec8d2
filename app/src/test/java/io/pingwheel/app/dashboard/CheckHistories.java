package io.pingwheel.app.dashboard;

import io.pingwheel.app.support.TestServer;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.format.PingLogFormat;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.UUID;

/** Writes a check's past behind the API, since days of pings cannot be waited for. */
final class CheckHistories {
    private static final String ID = "(SELECT id FROM checks WHERE uuid = $1)";

    private CheckHistories() {}

    static LoggedPing ping(long number, long atMs, Signal signal, long durationMs) {
        Origin origin = new Origin(Origin.Scheme.HTTPS, "POST", "192.0.2.7", "curl/8.5.0");
        return new LoggedPing(
                number, atMs, new Ping(signal, Ping.NO_EXIT_STATUS, null, durationMs, origin, new byte[0]), false);
    }

    /** The log is newest first. The check must have had its last real ping. */
    static void replaceLog(TestServer server, String check, List<LoggedPing> log) {
        server.query(
                "UPDATE check_states SET recent_pings = $2 WHERE check_id = " + ID,
                UUID.fromString(check),
                Buffer.buffer(PingLogFormat.encode(log)));
    }

    /** Leaves a check that is up with one outage, and no other flip. */
    static void replaceFlips(TestServer server, String check, long downMs, long upMs) {
        server.query("DELETE FROM flips WHERE check_id = " + ID, UUID.fromString(check));
        server.query(
                "INSERT INTO flips (check_id, at_ms, ping_count, expected_ms, old_status, new_status, reason) VALUES ("
                        + ID + ", $2, 0, $2, 'up', 'down', 'missed'), (" + ID + ", $3, 0, NULL, 'down', 'up', 'none')",
                UUID.fromString(check),
                downMs,
                upMs);
    }

    static void addBlindWindow(TestServer server, String check, long startMs, long endMs) {
        server.query(
                "INSERT INTO blind_windows SELECT shard, $2, $3 FROM checks WHERE uuid = $1",
                UUID.fromString(check),
                startMs,
                endMs);
    }
}
