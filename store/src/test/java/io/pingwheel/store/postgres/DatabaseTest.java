package io.pingwheel.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.support.TestPool;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DatabaseTest {
    private final TestDatabases databases = TestDatabases.fresh();
    private final TestPool pool =
            new TestPool(databases.databaseUrl() + "?application_name=ours&options=-c%20work_mem%3D7MB", 1);

    @AfterAll
    void release() {
        pool.close();
        databases.close();
    }

    @Test
    void sessionHasTheNameAndOptionsOfTheUrl() {
        assertThat(pool.query("SHOW application_name")).isEqualTo("ours");
        assertThat(pool.query("SHOW work_mem")).isEqualTo("7MB");
    }

    /** The statement behind the failing one comes first in the result, as it can in a batch. */
    @ParameterizedTest
    @CsvSource({
        "SELECT 1, SELECT 1 / 0, division by zero, false",
        "SET TRANSACTION READ ONLY, CREATE TABLE t (), read-only, true",
        "SET LOCAL statement_timeout = 200, SELECT pg_sleep(60)::text, statement timeout, true"
    })
    void transactionIsJudgedByItsFirstFailure(String setUp, String failing, String cause, boolean outage) {
        Throwable failure =
                failureOf(database -> database.transaction(sql -> sql.run(setUp).compose(ready -> {
                    Future<?> first = sql.run(failing);
                    return Future.join(sql.run("SELECT 2"), first);
                })));

        assertThat(failure).hasMessageContaining(cause);
        assertThat(Outages.isOutage(failure)).isEqualTo(outage);
    }

    @Test
    void badArgumentsAndBadDataAreNoOutage() {
        assertThat(Outages.isOutage(failureOf(database -> database.run("SELECT $1::integer", "text"))))
                .isFalse();
        assertThat(Outages.isOutage(failureOf(database -> database.run("SELECT $1::integer"))))
                .isFalse();
        assertThat(Outages.isOutage(
                        failureOf(database -> database.one("SELECT '{'", row -> new JsonObject(row.getString(0))))))
                .isFalse();
    }

    @Test
    void refusedLoginIsAnOutage() {
        try (TestPool stranger = new TestPool(databases.databaseUrl() + "?password=wrong", 1)) {
            assertThat(catchThrowable(() -> stranger.query("SELECT 1")))
                    .hasMessageContaining("password authentication failed")
                    .matches(Outages::isOutage);
        }
    }

    private <T> Throwable failureOf(Function<Database, Future<T>> work) {
        return pool.start(work)
                .transform(result -> Future.succeededFuture(result.cause()))
                .await();
    }
}
