package io.pingwheel.app.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.RedisFleet;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.support.MigratedDatabases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;

class RedisStartTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "user app on >secret ~* +@all -@scripting",
                "user app on >secret ~* +@all\nrename-command EVAL \"\""
            })
    void redisThatForbidsScriptsStopsTheStart(String setting, @TempDir Path folder) throws IOException {
        try (RedisFleet fleet = new RedisFleet(folder);
                TestDatabases databases = MigratedDatabases.fresh()) {
            String url = "redis://app:secret@" + fleet.server(setting).address();

            assertThatThrownBy(() -> TestServer.start(databases, Map.of(Setting.REDIS_URL, url)))
                    .isInstanceOf(StartException.class)
                    .hasMessageContainingAll("PINGWHEEL_REDIS_URL", "allow EVAL");
        }
    }

    @Test
    void startLogsTheFindings(@TempDir Path folder) throws IOException {
        ListAppender<ILoggingEvent> lines = new ListAppender<>();
        lines.start();
        Logger log = (Logger) LoggerFactory.getLogger(DatabaseSetup.class);
        log.addAppender(lines);
        try (RedisFleet fleet = new RedisFleet(folder);
                TestDatabases databases = MigratedDatabases.fresh()) {
            TestServer.start(databases, Map.of(Setting.REDIS_URL, fleet.server().url()))
                    .close();
        } finally {
            log.detachAppender(lines);
        }
        assertThat(lines.list).singleElement().asString().contains("WARN", "has no append-only file");
    }
}
