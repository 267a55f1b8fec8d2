package io.pingwheel.store.contract;

import io.pingwheel.embedded.support.TestDatabases;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

class RedisStreamStoreTest extends RedisStreamsContract {
    private static TestDatabases databases;

    @BeforeAll
    static void open() {
        databases = TestDatabases.fresh();
    }

    @AfterAll
    static void close() {
        databases.close();
    }

    @Override
    String url() {
        return databases.redisUrl();
    }
}
