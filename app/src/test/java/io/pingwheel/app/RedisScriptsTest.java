package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.RedisFleet;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedisScriptsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "user app on >secret ~* +@all -@scripting",
                "user app on >secret ~* +@all\nrename-command EVAL \"\""
            })
    void redisThatForbidsScriptsStopsTheStart(String setting, @TempDir Path folder) throws IOException {
        try (RedisFleet fleet = new RedisFleet(folder);
                TestDatabases databases = TestDatabases.fresh()) {
            String url = "redis://app:secret@" + fleet.server(setting).address();

            assertThatThrownBy(() -> TestServer.start(databases, Map.of(Setting.REDIS_URL, url)))
                    .isInstanceOf(StartException.class)
                    .hasMessageContainingAll("PINGWHEEL_REDIS_URL", "allow EVAL");
        }
    }
}
