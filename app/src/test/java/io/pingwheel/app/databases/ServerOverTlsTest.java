package io.pingwheel.app.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.StartException;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestCertificate;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.TlsPostgres;
import io.vertx.core.net.NetServerOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServerOverTlsTest {
    private final Closers closers = new Closers();
    private TestDatabases databases;
    private TestCertificate certificate;
    private TestCertificate stranger;
    private TlsPostgres postgres;
    private String redisUrl;

    /** The embedded Redis is built without TLS, so a proxy ends it there. */
    @BeforeAll
    void startServers(@TempDir Path folder) throws Exception {
        certificate = TestCertificate.create(folder);
        stranger = TestCertificate.create(folder);
        databases = closers.add(TestDatabases.fresh());
        postgres = closers.add(new TlsPostgres(folder.resolve("data"), certificate, certificate));
        NetServerOptions tls = new NetServerOptions().setSsl(true).setKeyCertOptions(certificate.serverOptions());
        redisUrl = closers.add(new TcpProxy(databases.redisUrl(), tls)).url().replace("redis://", "rediss://");
    }

    @AfterAll
    void stopServers() {
        closers.close();
    }

    @Test
    void pingTravelsOverVerifiedConnections() {
        Map<Setting, String> urls = Map.of(
                Setting.DATABASE_URL, url(Setting.DATABASE_URL, "localhost", certificate),
                Setting.REDIS_URL, url(Setting.REDIS_URL, "localhost", certificate));
        try (TestServer server = TestServer.start(databases, urls)) {
            String check = server.client().createCheck("{}");
            server.client().ping(check);

            assertThat(server.client().status(check)).isEqualTo("up");
            assertThat(server.query("SELECT bool_and(ssl) FROM pg_stat_ssl")).isEqualTo(true);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DATABASE_URL", "REDIS_URL"})
    void certificateOfAnotherSignerOrHostStopsTheStart(Setting setting) {
        for (String url : List.of(url(setting, "localhost", stranger), url(setting, "127.0.0.1", certificate))) {
            assertThatThrownBy(() -> TestServer.start(databases, Map.of(setting, url)))
                    .isInstanceOf(StartException.class)
                    .hasMessageStartingWith(setting.variable());
        }
    }

    private String url(Setting setting, String host, TestCertificate trusted) {
        return setting == Setting.REDIS_URL
                ? redisUrl.replace("127.0.0.1", host) + "?cacert=" + trusted.certificate()
                : postgres.verifyingUrl(host, trusted);
    }
}
