package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.ServerProcess;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An owner freezes with pings that it has read but not committed, and wakes up after another has applied them. */
class FencingIT {
    /** From now on, commit number n waits for advisory lock n, before it has locked any row. */
    private static final String GATES =
            """
            CREATE SEQUENCE commits;
            CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql SET lock_timeout = 0 AS
                'BEGIN PERFORM pg_advisory_xact_lock(nextval(''commits'')); RETURN NULL; END';
            CREATE TRIGGER gate BEFORE UPDATE OF position_ms ON shards FOR EACH STATEMENT EXECUTE FUNCTION gate()""";

    private static final String NO_FENCING =
            """
            CREATE FUNCTION keep_epoch() RETURNS trigger LANGUAGE plpgsql AS
                'BEGIN NEW.epoch := OLD.epoch; RETURN NEW; END';
            CREATE TRIGGER keep_epoch BEFORE UPDATE ON shards FOR EACH ROW EXECUTE FUNCTION keep_epoch()""";

    @TempDir
    Path folder;

    private final TestDatabases databases = MigratedDatabases.fresh();
    private final Pipeline pipeline = new Pipeline(databases::databaseUrl);
    private final Receiver receiver = new Receiver();
    private final TestServer front =
            TestServer.start(databases, Map.of(Setting.ROLES, "ingest,web,notifier", Setting.SHARDS, "1"));

    @AfterEach
    void close() {
        front.close();
        receiver.close();
        pipeline.close();
        databases.close();
    }

    @Test
    void ownerThatWakesUpCommitsNothing() throws SQLException {
        assertThat(freezeOwnerAndCheck()).isEmpty();
    }

    @Test
    void checkerReportsDoubledPingsWithoutFencing() throws SQLException {
        DatabaseClients.sql(databases.databaseUrl(), NO_FENCING);

        assertThat(freezeOwnerAndCheck()).extracting(Violation::kind).contains(Violation.Kind.DOUBLED_PING);
    }

    private List<Violation> freezeOwnerAndCheck() throws SQLException {
        Client api = front.client();
        Job job = new Job("job", Duration.ofHours(1), Duration.ofHours(1), api, List.of(api.site()));
        Map<Setting, String> settings = TestServer.flags(databases);
        settings.put(Setting.ROLES, "evaluator");
        try (ServerProcess owner = ServerProcess.serve(folder, settings);
                Connection connection = databases.jdbc();
                Statement gates = connection.createStatement()) {
            // Pings gather while one commit waits, so the next one has them all.
            gates.execute("SELECT pg_advisory_lock(1), pg_advisory_lock(2)");
            gates.execute(GATES);
            awaitCommitAtGate(1);
            IntStream.range(0, 3).forEach(n -> job.run().join());
            gates.execute("SELECT pg_advisory_unlock(1)");
            awaitCommitAtGate(2);
            owner.signal("STOP");

            gates.execute("CREATE TABLE frozen_at AS SELECT position_ms, position_sequence FROM shards");

            TestServer heir = TestServer.start(databases, Map.of(Setting.ROLES, "evaluator"));
            try (heir) {
                Waits.until(() -> assertThat(pipeline.holds("SELECT ping_count = 3 FROM check_states"))
                        .isTrue());
            }
            // A commit is fenced by its position too. With that put back, only the epoch stands in its way.
            gates.execute("UPDATE shards SET (position_ms, position_sequence) = (TABLE frozen_at)");
            owner.signal("CONT");
            // The gate is free again when the old owner's transaction has ended, one way or the other.
            gates.execute("SELECT pg_advisory_unlock(2); SELECT pg_advisory_lock(2)");
            return new Checker(api, receiver, pipeline, 1).check(List.of(job));
        }
    }

    private void awaitCommitAtGate(int gate) {
        Waits.until(() -> assertThat(pipeline.holds(
                        "SELECT count(*) = 1 FROM pg_locks WHERE locktype = 'advisory' AND NOT granted AND objid = "
                                + gate))
                .isTrue());
    }
}
