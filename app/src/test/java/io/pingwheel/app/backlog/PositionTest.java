package io.pingwheel.app.backlog;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.vertx.redis.client.Command;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The stored position and the streams disagree. */
class PositionTest {
    private final TestDatabases databases = MigratedDatabases.fresh();
    private TestServer server = TestServer.start(databases, Map.of(Setting.SHARDS, "1"));

    @AfterEach
    void stop() {
        server.close();
        databases.close();
    }

    @Test
    void timeMovesAndPingsCountThoughThePositionIsADayAheadOfAnEmptyRedis() {
        String check = server.client().createCheck("{'timeout': 1, 'grace': 1}");
        server.close();
        sql("UPDATE shards SET position_ms = position_ms + 86400000, last_life_ms = last_life_ms + 86400000");
        DatabaseClients.redis(databases.redisUrl(), Command.FLUSHDB);
        server = TestServer.start(databases, Map.of());

        server.client().ping(check);

        Waits.until(() ->
                assertThat(sql("SELECT ping_count || status FROM check_states")).isEqualTo("1down"));
        assertThat(Long.parseLong(sql("SELECT last_ping_ms FROM check_states")))
                .isLessThanOrEqualTo(System.currentTimeMillis());
    }

    @Test
    void spanThatPostgresHasLostIsABlindWindowHoweverShort() {
        String check = server.client().createCheck("{}");
        server.client().ping(check);
        assertThat(server.client().pings(check)).hasSize(1);
        sql("CREATE TABLE old_shards AS TABLE shards; CREATE TABLE old_states AS TABLE check_states");
        server.client().ping(check);
        assertThat(server.client().pings(check)).hasSize(2);
        String lostMs = sql("SELECT last_ping_ms FROM check_states");

        sql(
                """
                UPDATE shards s SET (position_ms, position_sequence, last_life_ms)
                    = (SELECT position_ms, position_sequence, last_life_ms FROM old_shards);
                DELETE FROM check_states; INSERT INTO check_states TABLE old_states""");

        Waits.until(() -> assertThat(
                        sql("SELECT count(*) FROM blind_windows WHERE " + lostMs + " BETWEEN start_ms AND end_ms"))
                .isEqualTo("1"));
        server.client().ping(check);
        assertThat(server.client().check(check).getInteger("n_pings"))
                .as("the evaluator goes on from what is stored")
                .isEqualTo(2);
    }

    private String sql(String statement) {
        return DatabaseClients.sql(databases.databaseUrl(), statement);
    }
}
