package io.pingwheel.store.shard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckMachine;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.postgres.InstallationRow;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.store.support.TestPool;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FencingTest {
    private final TestDatabases databases = MigratedDatabases.fresh();
    private final TestPool pool = new TestPool(databases.databaseUrl(), 1);

    @BeforeEach
    void createOneShard() {
        pool.run(database -> InstallationRow.load(database, 1));
    }

    @AfterEach
    void release() {
        pool.close();
        databases.close();
    }

    @Test
    void formerOwnerCommitsNothing() {
        Lease former = claim();
        sql("UPDATE evaluators SET lease_until = now()");
        Lease current = claim();

        assertThatThrownBy(() -> commitFailure(former)).hasMessageContaining("taken over");
        assertThat(sql("SELECT count(*) FROM flips")).isEqualTo("0");

        commitFailure(current);
        assertThat(sql("SELECT count(*) FROM flips")).isEqualTo("1");
    }

    @Test
    void leaseFromBeforeAStepBackOfTheClockHoldsNoShard() {
        Lease former = claim();
        sql("UPDATE evaluators SET lease_until = now() + interval '1 day'");

        assertThat(claim().epoch()).isEqualTo(former.epoch() + 1);
    }

    private Lease claim() {
        return pool.run(database -> {
            Leases leases = new Leases(database, UUID.randomUUID());
            return leases.renew().compose(census -> leases.claim(1, Set.of())).map(claims -> claims.get(0)
                    .lease());
        });
    }

    private void commitFailure(Lease lease) {
        Batch batch = new Batch();
        batch.add(
                1,
                CheckRules.DEFAULT,
                new CheckMachine(CheckRules.DEFAULT, CheckState.NEW, Surroundings.PLAIN, 5).pause(Millis.NONE),
                new byte[0]);
        batch.reached(lease, new StreamId(0, 0), new Leases.Progress(new StreamId(5, 0), 5));
        pool.run(database -> new BatchWriter(database).commit(batch));
    }

    private String sql(String statement) {
        return DatabaseClients.sql(databases.databaseUrl(), statement);
    }
}
