package io.pingwheel.web.ping;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PingTest {
    private final TestSite server = TestSite.shared();
    private final Client client = server.newProject().client();
    private final String check = client.createCheck("{'name': 'Backup'}");

    @ParameterizedTest
    @CsvSource({
        "'', success, up",
        "/, success, up",
        "/0, success, up",
        "/start, start, new",
        "/log, log, new",
        "/fail, fail, down",
        "/1, fail, down",
        "/00255, fail, down"
    })
    void nextReadShowsThePing(String suffix, String type, String status) {
        client.ping(check + suffix);

        assertThat(client.check(check).getMap()).containsEntry("status", status).containsEntry("n_pings", 1);
        assertThat(client.pings(check))
                .extracting(ping -> ping.getString("type"))
                .containsExactly(type);
    }

    @Test
    void unknownCheckIsNotFound() {
        assertThat(client.fetch("/ping/" + UUID.randomUUID()).expect(404).text())
                .isEqualTo("not found");
    }

    @Test
    void deletedCheckIsNotFound() {
        client.ping(check);
        client.delete("checks/" + check).expect(200);

        client.fetch("/ping/" + check).expect(404);
    }

    @ParameterizedTest
    @CsvSource({
        "/256, invalid url format",
        "/99999999999999999999, invalid url format",
        "?rid=1, invalid uuid format",
        "?rid=, invalid uuid format"
    })
    void malformedPingIsRefusedAndNotCounted(String suffix, String reason) {
        assertThat(client.fetch("/ping/" + check + suffix).expect(400).text()).isEqualTo(reason);
        assertThat(client.pings(check)).isEmpty();
    }

    @Test
    void runIsTimedByItsId() {
        UUID runId = UUID.randomUUID();
        client.ping(check + "/start?rid=" + runId);
        assertThat(client.check(check).getBoolean("started")).isTrue();
        client.ping(check + "?rid=" + runId.toString().toUpperCase(Locale.ROOT));

        assertThat(client.check(check).getMap()).containsEntry("started", false).containsKey("last_duration");
        assertThat(client.pings(check).get(0).getMap())
                .containsEntry("rid", runId.toString())
                .containsKey("duration");
    }

    @Test
    void bodyComesBackUnchanged() {
        byte[] body = new byte[70_000];
        new Random(1).nextBytes(body);
        client.send("POST", "/ping/" + check, body).expect(200);

        assertThat(client.get("checks/" + check + "/pings/1/body").expect(200).bytes())
                .isEqualTo(body);
    }

    @Test
    void logKeepsTheLastHundredPingsInBoundedStorage() {
        IntStream.rangeClosed(1, 345).forEach(n -> client.ping(check, "run " + n));

        assertThat(client.pings(check))
                .extracting(ping -> ping.getInteger("n"))
                .isEqualTo(IntStream.range(0, 100).mapToObj(age -> 345 - age).toList());
        assertThat(client.get("checks/" + check + "/pings/246/body").text()).isEqualTo("run 246");
        client.get("checks/" + check + "/pings/245/body").expect(404);
        assertThat(rows("ping_bodies")).isBetween(100L, 110L);
        assertThat(rows("ping_pages")).isBetween(1L, 11L);
    }

    @Test
    void deletionRemovesTheHistory() {
        IntStream.rangeClosed(1, 12).forEach(n -> client.ping(check + "/" + n % 2, "output"));
        Object id = server.query("SELECT id FROM checks WHERE uuid = $1", UUID.fromString(check));

        client.delete("checks/" + check).expect(200);

        for (String table : List.of("check_states", "ping_pages", "ping_bodies", "flips", "check_changes")) {
            assertThat(server.query("SELECT count(*) FROM " + table + " WHERE check_id = $1", id))
                    .as(table)
                    .isEqualTo(0L);
        }
    }

    private Long rows(String table) {
        return (Long) server.query(
                "SELECT count(*) FROM " + table + " t JOIN checks c ON c.id = t.check_id WHERE c.uuid = $1",
                UUID.fromString(check));
    }
}
