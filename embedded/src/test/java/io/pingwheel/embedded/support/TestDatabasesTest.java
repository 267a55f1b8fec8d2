package io.pingwheel.embedded.support;

import static io.pingwheel.embedded.support.DatabaseClients.redis;
import static io.pingwheel.embedded.support.DatabaseClients.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.redis.client.Command;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class TestDatabasesTest {
    @Test
    void twoTestsDoNotSeeEachOthersData() {
        try (TestDatabases one = TestDatabases.fresh();
                TestDatabases other = TestDatabases.fresh()) {
            sql(one.databaseUrl(), "CREATE TABLE mine ()");
            redis(one.redisUrl(), Command.SET, "mine", "1");

            assertThat(sql(other.databaseUrl(), "SELECT to_regclass('mine')")).isNull();
            assertThat(redis(other.redisUrl(), Command.DBSIZE).toInteger()).isZero();
        }
    }

    @Test
    void closingDropsBothDatabasesDespiteAnOpenConnection() throws SQLException {
        TestDatabases databases = TestDatabases.fresh();
        redis(databases.redisUrl(), Command.SET, "mine", "1");
        try (Connection connection = databases.jdbc()) {
            databases.close();
            assertThat(connection.isValid(5)).isFalse();
        }

        assertThatThrownBy(databases::jdbc).hasMessageContaining("does not exist");
        assertThat(redis(databases.redisUrl(), Command.DBSIZE).toInteger()).isZero();
    }
}
