package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckMachine;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.BatchWriter;
import io.pingwheel.store.shard.Lease;
import io.pingwheel.store.shard.Leases;
import io.pingwheel.store.stream.StreamId;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class FencingTest {
    @Test
    void formerOwnerCommitsNothing() {
        try (TestDatabases databases = TestDatabases.fresh();
                TestServer server = TestServer.start(databases, Map.of(Setting.ROLES, "web", Setting.SHARDS, "1"))) {
            Lease former = claim(server);
            server.query("UPDATE evaluators SET lease_until = now()");
            Lease current = claim(server);

            assertThatThrownBy(() -> commitFailure(server, former)).hasMessageContaining("taken over");
            assertThat(server.query("SELECT count(*) FROM flips")).isEqualTo(0L);

            commitFailure(server, current);
            assertThat(server.query("SELECT count(*) FROM flips")).isEqualTo(1L);
        }
    }

    @Test
    void leaseFromBeforeAStepBackOfTheClockHoldsNoShard() {
        try (TestDatabases databases = TestDatabases.fresh();
                TestServer server = TestServer.start(databases, Map.of(Setting.ROLES, "web", Setting.SHARDS, "1"))) {
            Lease former = claim(server);
            server.query("UPDATE evaluators SET lease_until = now() + interval '1 day'");

            assertThat(claim(server).epoch()).isEqualTo(former.epoch() + 1);
        }
    }

    private static Lease claim(TestServer server) {
        return server.withDatabase(database -> {
            Leases leases = new Leases(database, UUID.randomUUID());
            return leases.renew().compose(census -> leases.claim(1, Set.of())).map(claims -> claims.get(0)
                    .lease());
        });
    }

    private static void commitFailure(TestServer server, Lease lease) {
        Batch batch = new Batch();
        batch.add(
                1,
                CheckRules.DEFAULT,
                new CheckMachine(CheckRules.DEFAULT, CheckState.NEW, Surroundings.PLAIN, 5).pause(Millis.NONE),
                new byte[0]);
        batch.reached(lease, new StreamId(0, 0), new Leases.Progress(new StreamId(5, 0), 5));
        server.withDatabase(database -> new BatchWriter(database).commit(batch));
    }
}
