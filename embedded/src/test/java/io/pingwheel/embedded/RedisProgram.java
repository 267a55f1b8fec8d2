package io.pingwheel.embedded;

import java.io.IOException;
import java.nio.file.Path;

/** The embedded Redis binary, for tests that run it with their own configuration. */
public final class RedisProgram {
    private RedisProgram() {}

    public static Path unpackInto(Path folder) throws IOException {
        try (DataFolder data = DataFolder.open(folder)) {
            return Programs.install(ServerProduct.REDIS, data).resolve("redis-server");
        }
    }
}
