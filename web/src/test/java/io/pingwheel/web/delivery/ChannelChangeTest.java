package io.pingwheel.web.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.channel.DeletedChannels;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.PostgresDeliveryStore;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestChannel;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A change to a large channel takes long. Here its transaction is kept open instead, so that whatever waits for it waits
 * for ever. The server has no notifier.
 */
class ChannelChangeTest {
    private static final TestSite SERVER = TestSite.startWithoutNotifier();

    private final Client client = SERVER.newProject().client();
    private final TestChannel pager = new TestChannel(SERVER, client, client.createPagerDuty("http://127.0.0.1:1"));
    private final Channel stored = stored(pager);

    enum Change {
        DELETION(Channels::delete),
        EDIT(Channels::update),
        SENDING_AGAIN((sql, channel) -> new Outbox(sql).sendAgain(channel.id(), null));

        @SuppressWarnings("ImmutableEnumChecker")
        private final BiFunction<Sql, Channel, Future<?>> statements;

        Change(BiFunction<Sql, Channel, Future<?>> statements) {
            this.statements = statements;
        }
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @EnumSource
    void evaluatorCommitsAlertsForAChannelThatIsBeingChanged(Change change) {
        String recovering = down("Recovering");
        String failing = pager.check("Failing");
        client.delete("checks/" + down("Deleted earlier")).expect(200);
        pager.await("waiting", 3);
        // The recovery will find a reminder to drop, which an edit has locked.
        pager.query("UPDATE outbox SET due_at = now() + interval '1 hour', alert = regexp_replace("
                + "alert, '\"is\":\"failed\"', '\"is\":\"reminder\"') WHERE MINE");
        pager.query("INSERT INTO given_up SELECT * FROM outbox WHERE MINE");

        during(
                sql -> Projects.lock(sql, stored.projectId()).compose(locked -> change.statements.apply(sql, stored)),
                () -> {
                    client.ping(failing + "/fail");
                    client.ping(recovering);
                    Waits.until(() -> assertThat(
                                    pager.query("SELECT string_agg(check_name || ' ' || (alert::json ->> 'event'), ', '"
                                            + " ORDER BY check_name) FROM outbox WHERE MINE AND due_at <= now()"))
                            .isEqualTo("Failing check.down, Recovering check.up"));
                });
    }

    @Test
    void evaluatorClosesADeletedChecksIncidentWhileItsChannelIsBeingDeleted() {
        String check = down("Backup");
        client.post("checks/" + check, "{'channels': ''}").expect(200);

        during(sql -> Channels.delete(sql, stored), () -> {
            client.delete("checks/" + check).expect(200);
            pager.await("waiting", 2);
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"DELETION", "EDIT"})
    void notifierKeepsItsOtherLeasesWhileAChannelIsBeingChanged(Change change) {
        Channel other = stored(webhook());
        UUID notifier = UUID.randomUUID();
        SERVER.query(
                "UPDATE channel_lanes SET owner = $1 WHERE channel_id IN ($2, $3)", notifier, stored.id(), other.id());

        during(sql -> change.statements.apply(sql, stored), () -> {
            List<Lanes.Held> kept = SERVER.withDatabase(
                    database -> new PostgresDeliveryStore(database).renew(notifier, Set.of(stored.id(), other.id())));
            assertThat(kept).extracting(held -> held.channel().id()).containsExactly(other.id());
        });
    }

    @Test
    void serverClearsAwayADeletedChannelWithWhatWasAddedDuringItsDeletion() {
        String late = pager.check("Late");
        down("Early");
        fill(stored, 10_001);
        TestChannel kept = webhook();
        client.ping(kept.check("Kept") + "/fail");
        kept.await("waiting", 1);
        fill(stored(kept), 1);

        during(sql -> Channels.delete(sql, stored), () -> {
            client.ping(late + "/fail");
            pager.await("waiting", 10_003);
        });

        Waits.until(() -> assertThat(rowsOf(stored)).containsExactly(0L, 0L, 0L));
        assertThat(rowsOf(stored(kept))).containsExactly(2L, 2L, 2L);
        assertThat(SERVER.<Boolean>withDatabase(sql -> new DeletedChannels(sql).sweep()))
                .isFalse();
    }

    @Test
    void deletionOfALargeChannelLeavesMostOfItsRowsForLater() {
        down("Backup");
        fill(stored, 999);

        long left = SERVER.withDatabase(database -> database.transaction(sql -> Channels.delete(sql, stored)
                .compose(deleted -> sql.one(
                        "SELECT count(*) FROM outbox WHERE channel_id = $1", row -> row.getLong(0), stored.id()))));

        assertThat(left).isEqualTo(900);
    }

    private TestChannel webhook() {
        return TestChannel.of(SERVER, client, "webhook", JsonObject.of("url", "http://127.0.0.1:1/"));
    }

    /** Gives the UUID of a new check whose alert waits for the pager. */
    private String down(String name) {
        int waiting = pager.state().getInteger("waiting");
        String check = pager.check(name);
        client.ping(check + "/fail");
        pager.await("waiting", waiting + 1);
        return check;
    }

    private static Channel stored(TestChannel channel) {
        return SERVER.withDatabase(sql -> Channels.byUuid(sql, UUID.fromString(channel.id())))
                .orElseThrow();
    }

    /** Adds copies of the channel's one waiting alert, and then as many given-up alerts and attempts as it has alerts. */
    private static void fill(Channel channel, int copies) {
        SERVER.query(
                """
                INSERT INTO outbox (channel_id, check_id, alert, check_uuid, check_name, check_slug, check_tags, check_rules)
                SELECT channel_id, check_id, alert, check_uuid, check_name, '', '', '{}'
                FROM outbox, generate_series(1, $2::integer) WHERE channel_id = $1""",
                channel.id(),
                copies);
        SERVER.query("INSERT INTO given_up SELECT * FROM outbox WHERE channel_id = $1", channel.id());
        SERVER.query(
                """
                INSERT INTO deliveries (
                    channel_id, number, check_id, alert_id, attempt, duration_ms, digest_size, check_name, event, outcome, error)
                SELECT channel_id, id, check_id, alert_id, 1, 0, 1, check_name, 'check.down', 'given_up', ''
                FROM outbox WHERE channel_id = $1""",
                channel.id());
    }

    private static List<Object> rowsOf(Channel channel) {
        return Stream.of("outbox", "given_up", "deliveries")
                .map(table -> SERVER.query("SELECT count(*) FROM " + table + " WHERE channel_id = $1", channel.id()))
                .toList();
    }

    /** Runs the statements in a transaction, which commits only after the other work has ended. */
    private static void during(Function<Sql, Future<?>> statements, Runnable meanwhile) {
        Database database =
                EventLoop.run(vertx -> Future.succeededFuture(SERVER.backend().database(vertx, 1)));
        Promise<Void> begun = Promise.promise();
        Promise<Void> mayCommit = Promise.promise();
        Future<Void> committed =
                database.transaction(sql -> sql.run("SET LOCAL idle_in_transaction_session_timeout = 0")
                        .compose(unlimited -> statements.apply(sql))
                        .compose(done -> {
                            begun.complete();
                            return mayCommit.future();
                        }));
        committed.onFailure(begun::tryFail);
        try {
            begun.future().await();
            meanwhile.run();
        } finally {
            mayCommit.complete();
            // This fails if the work could go on only because the transaction was ended.
            committed.eventually(database::close).await();
        }
    }
}
