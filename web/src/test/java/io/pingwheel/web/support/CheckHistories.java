package io.pingwheel.web.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.format.PingLogFormat;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Writes a check's past behind the API, since days of pings cannot be waited for. */
public final class CheckHistories {
    private static final String ID = "(SELECT id FROM checks WHERE uuid = $1)";

    private CheckHistories() {}

    public static LoggedPing ping(long number, long atMs, Signal signal, long durationMs) {
        Origin origin = new Origin(Origin.Scheme.HTTPS, "POST", "192.0.2.7", "curl/8.5.0");
        return new LoggedPing(
                number, atMs, new Ping(signal, Ping.NO_EXIT_STATUS, null, durationMs, origin, new byte[0]), false);
    }

    /** The log is newest first. The check must have had its last real ping. */
    public static void replaceLog(RunningSite server, String check, List<LoggedPing> log) {
        server.query(
                "UPDATE check_states SET recent_pings = $2 WHERE check_id = " + ID,
                UUID.fromString(check),
                Buffer.buffer(PingLogFormat.encode(log)));
    }

    /** Gives a new check successes just after midnight in UTC on three days, which is as many as a schedule hint takes. */
    public static void runAtMidnightThrice(RunningSite server, Client client, String check) {
        List<LoggedPing> log = Stream.of(3, 2, 1)
                .map(day -> ping(
                        day,
                        Instant.parse("2025-01-0" + day + "T00:00:07Z").toEpochMilli(),
                        Signal.SUCCESS,
                        Millis.NONE))
                .toList();
        log.forEach(each -> client.ping(check));
        Waits.until(() -> assertThat(client.pings(check)).hasSameSizeAs(log));
        replaceLog(server, check, log);
    }

    /** Leaves a check that is up with one outage, and no other flip. */
    public static void replaceFlips(RunningSite server, String check, long downMs, long upMs) {
        server.query("DELETE FROM flips WHERE check_id = " + ID, UUID.fromString(check));
        server.query(
                "INSERT INTO flips (check_id, at_ms, ping_count, expected_ms, old_status, new_status, reason) VALUES ("
                        + ID + ", $2, 0, $2, 'up', 'down', 'missed'), (" + ID + ", $3, 0, NULL, 'down', 'up', 'none')",
                UUID.fromString(check),
                downMs,
                upMs);
    }

    public static void addBlindWindow(RunningSite server, String check, long startMs, long endMs) {
        server.query(
                "INSERT INTO blind_windows SELECT shard, $2, $3 FROM checks WHERE uuid = $1",
                UUID.fromString(check),
                startMs,
                endMs);
    }
}
