package io.pingwheel.app;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.pingwheel.app.health.Watchdog;
import io.pingwheel.app.process.Closers;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.slf4j.LoggerFactory;

/** The tests share three processes, and each puts back what it takes away. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WatchdogTest {
    private final Closers closers = new Closers();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final TestDatabases databases = closers.add(MigratedDatabases.fresh());
    private final TcpProxy redis = closers.add(new TcpProxy(databases.redisUrl()));
    private final TcpProxy postgres = closers.add(new TcpProxy(databases.databaseUrl()));
    private final Receiver monitor = closers.add(new Receiver());
    private TestServer ingest;
    private TestServer evaluator;

    @BeforeAll
    void start() {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                log.add(event.getFormattedMessage());
            }
        };
        appender.start();
        var logger = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Watchdog.class);
        logger.addAppender(appender);
        closers.onClose(() -> logger.detachAppender(appender));
        evaluator = start(Map.of(Setting.ROLES, "evaluator"));
        ingest = start(Map.of(Setting.ROLES, "ingest,web"));
        start(Map.of(
                Setting.ROLES,
                "notifier",
                Setting.DATABASE_URL,
                postgres.url(),
                Setting.REDIS_URL,
                redis.url(),
                Setting.ALLOW_PRIVATE_TARGETS,
                "false",
                Setting.WATCHDOG_URL,
                monitor.url(),
                Setting.WATCHDOG_INTERVAL,
                "1"));
    }

    @BeforeEach
    void awaitPing() {
        int pings = monitor.attempts().size();
        Waits.until(() -> assertThat(monitor.attempts()).hasSizeGreaterThan(pings));
        log.clear();
    }

    @AfterAll
    void stop() {
        closers.close();
    }

    @Test
    void fallsSilentWithoutIngest() {
        ingest.close();

        assertSilent("No sign of life comes from ingest");
        ingest = start(Map.of(Setting.ROLES, "ingest,web"));
    }

    @Test
    void fallsSilentWithoutAnEvaluator() {
        evaluator.close();

        assertSilent("Shards have no evaluator");
        evaluator = start(Map.of(Setting.ROLES, "evaluator"));
    }

    @Test
    void fallsSilentWithEitherDatabaseCutAndResumesAfter() {
        redis.cut();
        assertSilent("Redis does not answer");
        postgres.cut();
        redis.restore();
        assertSilent("PostgreSQL does not answer");

        postgres.restore();
        awaitPing();
    }

    @Test
    void aChannelThatRestsDoesNotStopItButAnUnclaimedAlertDoes() throws SQLException {
        Client client = ingest.client();
        client.createWebhook(closers.add(new Receiver()).url());
        ingest.query("UPDATE channel_lanes SET not_before = now() + interval '1 hour'");
        client.ping(client.createCheck("{'channels': '*'}") + "/fail");
        Waits.until(() -> assertThat(ingest.query("UPDATE outbox SET due_at = now() - interval '1 hour' RETURNING id"))
                .isNotNull());
        int pings = monitor.attempts().size();
        Waits.until(() -> assertThat(monitor.attempts()).hasSizeGreaterThan(pings + 1));

        // Notifiers skip a locked lane, and this lock lets the update through.
        try (var connection = databases.jdbc();
                var statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("SELECT FROM channel_lanes FOR KEY SHARE");
            ingest.query("UPDATE channel_lanes SET not_before = now() - interval '1 hour'");

            assertSilent("Alerts are overdue");
        }
    }

    private TestServer start(Map<Setting, String> flags) {
        return closers.add(TestServer.start(databases, flags));
    }

    private void assertSilent(String reason) {
        Waits.until(() -> assertThat(log).anyMatch(line -> line.contains(reason)));
        int pings = monitor.attempts().size();
        Waits.sleep(1100);
        assertThat(monitor.attempts()).hasSize(pings);
    }
}
