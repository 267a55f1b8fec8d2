package io.pingwheel.app.backlog;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.Installation;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.vertx.redis.client.Command;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** PostgreSQL rejects what one check's ping would write. */
class SetAsideTest {
    private static final String SUMMARY =
            "SELECT string_agg(what || ' ' || substring(cause FROM 'no_\\w+'), ', ' ORDER BY id) FROM set_aside";

    private final TestDatabases databases = MigratedDatabases.fresh();
    private final TestServer server = TestServer.start(databases, Map.of(Setting.SHARDS, "2"));
    private final Client client = server.client();
    private final Installation installation = new Installation((UUID) server.query("SELECT id FROM installation"), 2);

    @AfterEach
    void stop() {
        server.close();
        databases.close();
    }

    @Test
    void otherShardsGoOnAndOnlyTheBodyOrThePingAtFaultIsSetAside() {
        List<String> checks = client.createChecks(64, "job", "{}");
        String poisoned = inShard(checks, 0).get(0);
        String neighbour = inShard(checks, 0).get(1);
        String stranger = inShard(checks, 1).get(0);
        sql("ALTER TABLE ping_bodies ADD CONSTRAINT no_poison CHECK (body <> 'poison')");
        sql("ALTER TABLE check_states ADD CONSTRAINT no_seven CHECK (last_exit_status <> 7)");

        client.ping(poisoned + "/fail", "poison");
        client.ping(poisoned + "/7");
        client.ping(neighbour);
        client.ping(stranger);

        Waits.until(() -> assertThat(pingCount(stranger)).isEqualTo("1"));
        Waits.until(() -> assertThat(pingCount(neighbour)).isEqualTo("1"));
        assertThat(client.status(poisoned)).isEqualTo("down");
        assertThat(sql(SUMMARY)).isEqualTo("body no_poison, ping no_seven");
        assertThat(sql("SELECT count(*) FROM set_aside WHERE position('poison' IN value) > 0"))
                .isEqualTo("1");

        sql("ALTER TABLE check_states DROP CONSTRAINT no_seven");
        Waits.until(() -> assertThat(pingCount(poisoned)).isEqualTo("2"));
    }

    @Test
    void entryThatCannotBeDecodedIsSetAside() {
        String check = inShard(client.createChecks(32, "job", "{}"), 0).get(0);

        DatabaseClients.redis(databases.redisUrl(), Command.XADD, installation.streamKey(0), "*", "d", "\u0001garbage");
        client.ping(check);

        Waits.until(() -> assertThat(pingCount(check)).isEqualTo("1"));
        assertThat(sql("SELECT what || ' ' || substring(convert_from(value, 'UTF8') FROM 2) FROM set_aside"))
                .isEqualTo("entry garbage");
    }

    private List<String> inShard(List<String> checks, int shard) {
        return checks.stream()
                .filter(check -> installation.shardOf(UUID.fromString(check)) == shard)
                .toList();
    }

    private String pingCount(String check) {
        return sql("SELECT ping_count FROM check_states JOIN checks ON id = check_id WHERE uuid = '" + check + "'");
    }

    private String sql(String statement) {
        return DatabaseClients.sql(databases.databaseUrl(), statement);
    }
}
