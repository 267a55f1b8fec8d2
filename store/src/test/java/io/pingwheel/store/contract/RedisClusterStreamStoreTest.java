package io.pingwheel.store.contract;

import io.pingwheel.embedded.support.RedisFleet;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class RedisClusterStreamStoreTest extends RedisStreamsContract {
    private static RedisFleet fleet;
    private static String url;

    @BeforeAll
    static void formCluster(@TempDir Path folder) throws IOException {
        fleet = new RedisFleet(folder);
        url = "redis+cluster://:%s@%s".formatted(RedisFleet.PASSWORD, RedisFleet.addresses(fleet.cluster(2)));
    }

    @AfterAll
    static void stopCluster() {
        fleet.close();
    }

    @Override
    String url() {
        return url;
    }
}
