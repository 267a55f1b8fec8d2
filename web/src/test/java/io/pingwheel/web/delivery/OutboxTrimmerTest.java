package io.pingwheel.web.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.pingwheel.core.alert.OutboxBound;
import io.pingwheel.core.alert.OutboxBound.Size;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.notifier.delivery.OutboxTrimmer;
import io.pingwheel.store.channel.DueAlerts;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.PostgresDeliveryStore;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestChannel;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The bounds of the outbox, on a server without a notifier. */
class OutboxTrimmerTest {
    private static final long PLENTY = 1L << 40;
    private static final TestSite SERVER = TestSite.startWithoutNotifier();

    private final Client client = SERVER.newProject().client();
    private final TestChannel channel = newChannel();

    @AfterEach
    void emptyOutbox() {
        SERVER.query("TRUNCATE outbox, given_up");
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Test
    void flappingCheckMakesWayAndEveryChecksLatestStateStays() {
        client.ping(channel.check("Quiet") + "/fail");
        channel.await("waiting", 1);
        String flapping = channel.check("Flapping");
        List.of("/fail", "", "/fail", "", "/fail", "").forEach(suffix -> client.ping(flapping + suffix));
        channel.await("waiting", 7);

        trim(perChannel(3, PLENTY), OutboxBound.GIVEN_UP);

        assertThat(channel.query("SELECT string_agg(check_name || ' ' || (alert::json ->> 'event'), ', ' ORDER BY id)"
                        + " FROM outbox WHERE MINE"))
                .isEqualTo("Quiet check.down, Flapping check.down, Flapping check.up");
        assertThat(channel.state().getInteger("given_up")).isEqualTo(4);
        assertThat(channel.log()).hasSize(4).allSatisfy(each -> assertThat(each.getMap())
                .containsEntry("outcome", "given_up")
                .containsEntry("error", "too many alerts were waiting for this channel"));
    }

    @Test
    void largestOutputsGoBeforeAnyAlertDoes() {
        client.ping(channel.check("Small") + "/fail", "brief");
        client.ping(channel.check("Large") + "/fail", "{" + "x".repeat(50_000));
        channel.await("waiting", 2);

        trim(perChannel(PLENTY, 10_000), OutboxBound.GIVEN_UP);

        assertThat(channel.state().getInteger("waiting")).isEqualTo(2);
        assertThat(channel.query("SELECT string_agg(check_name, ',') FROM outbox WHERE MINE AND output IS NOT NULL"))
                .isEqualTo("Small");
    }

    @Test
    void bytesBoundWaitingAndGivenUpAlertsAlike() {
        fill(channel, 100, "NULL");

        trim(perChannel(PLENTY, 10_000), perChannel(PLENTY, 5000));

        assertThat(channel.state().getInteger("waiting")).isBetween(10, 30);
        assertThat(channel.state().getInteger("given_up")).isBetween(5, 15);
    }

    @Test
    void fullProjectCutsItsFullestChannelOnly() {
        TestChannel modest = newChannel();
        fill(channel, 50, "NULL");
        fill(modest, 5, "NULL");

        trim(new OutboxBound(new Size(PLENTY, PLENTY), new Size(20, PLENTY)), OutboxBound.GIVEN_UP);

        assertThat(List.of(channel, modest))
                .extracting(each -> each.state().getInteger("waiting"))
                .containsExactly(15, 5);
    }

    @Test
    void serverKeepsTheStatedBoundByItself() {
        fill(channel, 250_010, "NULL");

        Waits.until(() -> assertThat(channel.log()).hasSize(10));

        assertThat(channel.state().getMap()).containsEntry("waiting", 250_000).containsEntry("given_up", 10);
    }

    @Test
    void laneReadsABoundedNumberOfBytes() {
        fill(channel, 200, "repeat('x', 100000)::bytea");
        long id = (Long) channel.query("SELECT channel_id FROM channel_lanes WHERE MINE");

        List<Outbox.Entry> read =
                SERVER.withDatabase(sql -> new PostgresDeliveryStore(sql).heads(id, Set.of(), 1000, true));

        assertThat(read).hasSizeBetween(80, 1 + (int) (DueAlerts.READ_BYTES_MAX / 100_000));
    }

    private TestChannel newChannel() {
        return TestChannel.of(SERVER, client, "webhook", JsonObject.of("url", "http://127.0.0.1:1/"));
    }

    /** Has one real alert raised, and copies it for as many other checks as it takes. */
    private void fill(TestChannel filled, int count, String output) {
        client.ping(filled.check("Backup") + "/fail");
        filled.await("waiting", 1);
        filled.query(
                """
                INSERT INTO outbox (
                    channel_id, check_id, alert, check_uuid, check_name, check_slug, check_tags, check_rules, output)
                SELECT channel_id, check_id + n, alert, gen_random_uuid(), check_name, '', '', '{}', %s
                FROM outbox, generate_series(1, %d) AS n WHERE MINE"""
                        .formatted(output, count - 1));
    }

    private static OutboxBound perChannel(long rows, long bytes) {
        return new OutboxBound(new Size(rows, bytes), new Size(PLENTY, PLENTY));
    }

    private static void trim(OutboxBound waiting, OutboxBound givenUp) {
        Waits.until(() -> assertThat(SERVER.<Boolean>withDatabase(
                        database -> new OutboxTrimmer(database, waiting, givenUp, new SimpleMeterRegistry()).trim()))
                .isFalse());
    }
}
