package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OutageTest {
    private final TestDatabases databases = MigratedDatabases.fresh();
    private final TcpProxy redis = new TcpProxy(databases.redisUrl());
    private final TcpProxy postgres = new TcpProxy(databases.databaseUrl());
    private final TestServer server =
            TestServer.start(databases, Map.of(Setting.REDIS_URL, redis.url(), Setting.DATABASE_URL, postgres.url()));
    private final Client client = server.client();
    private final String check = client.createCheck("{}");

    @AfterEach
    void stop() {
        server.close();
        redis.close();
        postgres.close();
        databases.close();
    }

    @Test
    void withRedisAwayAPingIsRefusedAndTheNextAfterItIsTaken() {
        client.ping(check);
        redis.cut();

        assertThat(client.fetch("/ping/" + check).expect(503).header("Retry-After"))
                .isEqualTo("1");
        client.fetch("/readyz").expect(503);
        client.fetch("/healthz").expect(200);

        redis.restore();
        client.ping(check);
        Waits.until(() -> assertThat(client.check(check).getInteger("n_pings")).isEqualTo(2));
    }

    @Test
    void withRedisHangingAPingIsRefused() {
        redis.freeze();

        client.fetch("/ping/" + check).expect(503);
        client.fetch("/ping/" + check).expect(503);

        redis.restore();
        Waits.until(() -> client.ping(check));
    }

    @Test
    void withPostgresAwayPingsAreTakenAndAppliedLater() {
        postgres.cut();

        client.ping(check);
        client.ping(UUID.randomUUID().toString());
        client.get("checks/").expect(503);
        client.fetch("/readyz").expect(200);

        postgres.restore();
        Waits.until(() -> assertThat(client.check(check).getInteger("n_pings")).isEqualTo(1));
    }

    @Test
    void changeWhoseNudgeWasLostIsAppliedLater() {
        redis.cut();
        client.post("checks/" + check + "/pause", "").expect(200);

        redis.restore();

        Waits.until(() -> assertThat(client.status(check)).isEqualTo("paused"));
    }
}
