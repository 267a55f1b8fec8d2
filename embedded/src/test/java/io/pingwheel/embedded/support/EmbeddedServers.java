package io.pingwheel.embedded.support;

import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.EmbeddedRedis;
import io.pingwheel.embedded.PreparedFolder;
import org.assertj.core.util.Files;

/** The embedded servers, in a temporary folder. */
final class EmbeddedServers implements DatabaseServers {
    private final DataFolder folder =
            PreparedFolder.open(Files.newTemporaryFolder().toPath());
    private final EmbeddedPostgres postgres = EmbeddedPostgres.start(folder);
    private final EmbeddedRedis redis;

    EmbeddedServers() {
        try {
            redis = EmbeddedRedis.start(folder);
        } catch (RuntimeException e) {
            postgres.close();
            throw e;
        }
    }

    @Override
    public String databaseUrl() {
        return postgres.url();
    }

    @Override
    public String redisUrl() {
        return redis.url();
    }

    @Override
    public void close() {
        redis.close();
        postgres.close();
        folder.close();
        Files.delete(folder.path().toFile());
    }
}
