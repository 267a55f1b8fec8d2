package io.pingwheel.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.SettingValues;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
    private final TestDatabases databases = TestDatabases.fresh();
    private final List<String> lines = new ArrayList<>();

    @AfterEach
    void stop() {
        databases.close();
    }

    @Test
    void aFailingChannelAndAnEntrySetAsideAreNamedButFailNothing() {
        try (Receiver receiver = new Receiver();
                TestServer server = TestServer.start(databases, Map.of())) {
            Client client = server.client();
            receiver.answerWith(500);
            String channel = client.createWebhook(receiver.url());
            client.ping(client.createCheck("{'channels': '*'}") + "/fail");

            Waits.until(() -> {
                assertThat(examine(Map.of())).as("%s", lines).isTrue();
                assertLine("WARN +Channels .*" + channel + ".* is failing: .*500.*");
            });

            receiver.answerWith(200);
            server.query("INSERT INTO set_aside (shard, entry_id, what, cause) VALUES (0, '1-0', 'entry', 'damaged')");
            Waits.until(() -> {
                assertThat(examine(Map.of())).as("%s", lines).isTrue();
                assertLine("OK +Channels .*");
                assertLine("WARN +Set aside .*1 kept.*");
            });
        }
    }

    @Test
    void aStoppedServerAndAWrongKeyFail() {
        try (Receiver receiver = new Receiver();
                TestServer server = TestServer.start(databases, Map.of())) {
            server.client().createWebhook(receiver.url());
        }
        DatabaseClients.sql(databases.databaseUrl(), "UPDATE shards SET last_life_ms = 1 RETURNING id");
        DatabaseClients.sql(databases.databaseUrl(), "UPDATE health_signs SET seen_at = '-infinity' RETURNING sign");

        assertThat(examine(Map.of(Setting.SECRET_KEY, "some other key altogether")))
                .isFalse();

        assertLine("FAIL +Secret key .*PINGWHEEL_SECRET_KEY.*");
        assertLine("FAIL +Shard owners .*Pingwheel is stopped.*");
        assertLine("FAIL +Signs of life .*16 shards.*");
        assertLine("FAIL +Alerts +No notifier runs.*");
    }

    @Test
    void anEmptyDatabaseIsLeftEmpty() {
        assertThat(examine(Map.of())).isFalse();

        assertLine("FAIL +Schema +there are no tables.*");
        assertThat(DatabaseClients.sql(
                        databases.databaseUrl(), "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"))
                .isEqualTo("0");
    }

    @Test
    void eachUnreachableDatabaseIsNamedWithoutItsPassword() {
        try (TcpProxy postgres = new TcpProxy(databases.databaseUrl());
                TcpProxy redis = new TcpProxy(databases.redisUrl())) {
            postgres.cut();
            redis.cut();

            assertThat(examine(Map.of(Setting.DATABASE_URL, postgres.url(), Setting.REDIS_URL, redis.url())))
                    .isFalse();
        }

        assertLine("FAIL +PostgreSQL .*PINGWHEEL_DATABASE_URL.*");
        assertLine("FAIL +Redis .*PINGWHEEL_REDIS_URL.*");
        String password = URI.create(databases.databaseUrl()).getUserInfo().replaceFirst(".*:", "");
        assertThat(lines).noneMatch(line -> line.contains(":" + password));
    }

    @ParameterizedTest
    @CsvSource({"0, OK, within", "10000, WARN, ahead", "-90000, FAIL, behind"})
    void aClockIsJudgedByItsSkew(long skewMs, DoctorFinding.Level level, String word) {
        DoctorFinding finding = ServerChecks.clock("Clock", () -> List.of(System.currentTimeMillis() + skewMs));

        assertThat(finding.level()).isEqualTo(level);
        assertThat(finding.text()).contains(word);
    }

    private boolean examine(Map<Setting, String> overrides) {
        Map<Setting, String> flags = TestServer.flags(databases);
        flags.putAll(overrides);
        lines.clear();
        return Doctor.examine(Settings.read(new SettingValues(flags, Map.of())), lines::add);
    }

    private void assertLine(String pattern) {
        assertThat(lines).anyMatch(line -> line.matches(pattern));
    }
}
