package io.pingwheel.app;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.embedded.support.TestCertificate;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.vertx.core.http.HttpClientAgent;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PingProtocolTest {
    private final Client client = TestServer.shared().newProject().client();
    private final String check = client.createCheck("{}");
    private final int port = URI.create(client.site()).getPort();

    @Test
    void http10NeedsNoHostHeader() throws IOException {
        assertThat(exchange("GET /ping/" + check + " HTTP/1.0\r\n\r\n"))
                .startsWith("HTTP/1.0 200")
                .endsWith("\r\n\r\nOK");
    }

    @Test
    void chunkedBodyFollowsAContinue() throws IOException {
        try (Socket socket = open(head("Expect: 100-continue\r\nTransfer-Encoding: chunked"))) {
            assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
                    .isEqualTo("HTTP/1.1 100");
            socket.getOutputStream().write("2\r\nab\r\n1\r\nc\r\n0\r\n\r\n".getBytes(US_ASCII));

            assertThat(new String(socket.getInputStream().readAllBytes(), US_ASCII))
                    .contains("200 OK");
        }
        assertThat(client.get("checks/" + check + "/pings/1/body").text()).isEqualTo("abc");
    }

    @Test
    void headersMayTake32Kilobytes() throws IOException {
        assertThat(exchange(head("Cookie: " + "x".repeat(32 * 1024)))).startsWith("HTTP/1.1 200");
        try (Socket socket = open(head("Cookie: " + "x".repeat(35 * 1024)))) {
            assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
                    .endsWith(" 431");
        }
    }

    @Test
    void declaredBodyPast64MegabytesIsRefusedBeforeItIsSent() throws IOException {
        assertThat(exchange(head("Expect: 100-continue\r\nContent-Length: 67108865")))
                .startsWith("HTTP/1.1 413");
        assertThat(client.pings(check)).isEmpty();
    }

    @Test
    void streamedBodyPast64MegabytesIsRefused() throws IOException {
        try (Socket socket = open(head("Transfer-Encoding: chunked") + "4000001\r\n")) {
            socket.getOutputStream().write(new byte[0x4000001]);

            assertThat(new String(socket.getInputStream().readNBytes(12), US_ASCII))
                    .isEqualTo("HTTP/1.1 413");
        }
        assertThat(client.pings(check)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Content-Length: 100|half",
                "Transfer-Encoding: chunked|4\r\nhalf\r\n",
                "Transfer-Encoding: chunked|zz\r\n"
            })
    void uploadThatBreaksOffRecordsNothing(String headerAndBody) throws IOException {
        String[] parts = headerAndBody.split("\\|");
        try (Socket socket = open(head(parts[0]) + parts[1])) {
            socket.shutdownOutput();

            assertThat(new String(socket.getInputStream().readAllBytes(), US_ASCII))
                    .doesNotContain("200 OK");
        }
        assertThat(client.pings(check)).isEmpty();
    }

    @Test
    void http2WorksWithoutTls() {
        HttpClientOptions options =
                new HttpClientOptions().setProtocolVersion(HttpVersion.HTTP_2).setHttp2ClearTextUpgrade(false);
        HttpClientAgent http2 = EventLoop.VERTX.createHttpClient(options);

        HttpClientResponse response =
                EventLoop.run(vertx -> http2.request(HttpMethod.POST, port, "127.0.0.1", "/ping/" + check)
                        .compose(request -> request.send("done")));

        assertThat(response.version()).isEqualTo(HttpVersion.HTTP_2);
        assertThat(client.get("checks/" + check + "/pings/1/body").text()).isEqualTo("done");
        http2.close().await();
    }

    @Test
    void http2WorksOverTlsBelowAPathAndTrustsNoProxyUnlessTold(@TempDir Path folder) throws Exception {
        TestCertificate certificate = TestCertificate.create(folder);
        int tlsPort = FreePorts.next();
        String site = "https://localhost:" + tlsPort + "/cron";
        Map<Setting, String> settings = Map.of(
                Setting.HTTP_PORT,
                String.valueOf(tlsPort),
                Setting.SITE_ROOT,
                site,
                Setting.TRUSTED_PROXIES,
                "none",
                Setting.TLS_CERT,
                certificate.certificate().toString(),
                Setting.TLS_KEY,
                certificate.key().toString());
        HttpClient https =
                HttpClient.newBuilder().sslContext(certificate.clientContext()).build();
        Function<String, HttpRequest.Builder> request = url -> HttpRequest.newBuilder(URI.create(url))
                .headers("X-Api-Key", TestServer.API_KEY, "X-Forwarded-For", "203.0.113.9");
        try (TestDatabases databases = MigratedDatabases.fresh();
                TestServer server = TestServer.start(databases, settings)) {
            HttpRequest create = request.apply(server.client().site() + "/api/v3/checks/")
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .build();
            JsonObject created = new JsonObject(
                    https.send(create, HttpResponse.BodyHandlers.ofString()).body());

            HttpResponse<String> ping = https.send(
                    request.apply(created.getString("ping_url")).build(), HttpResponse.BodyHandlers.ofString());

            assertThat(ping.version()).isEqualTo(HttpClient.Version.HTTP_2);
            assertThat(ping.uri().toString()).startsWith(site + "/ping/");
            assertThat(https.send(
                                    request.apply(created.getString("update_url") + "/pings/")
                                            .build(),
                                    HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("\"scheme\": \"https\", \"remote_addr\": \"127.0.0.1\"");
        }
    }

    @Test
    void ipv6SenderIsLoggedInItsShortForm() throws IOException {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                java.net.NetworkInterface.getByInetAddress(InetAddress.getByName("::1")) != null,
                "this machine has no IPv6 loopback");
        String otherPort = String.valueOf(FreePorts.next());
        Map<Setting, String> settings = Map.of(
                Setting.HOST, "::1", Setting.HTTP_PORT, otherPort, Setting.SITE_ROOT, "http://[::1]:" + otherPort);
        try (TestDatabases databases = MigratedDatabases.fresh();
                TestServer server = TestServer.start(databases, settings)) {
            String other = server.client().createCheck("{}");
            server.client().ping(other);

            assertThat(server.client().pings(other).get(0).getString("remote_addr"))
                    .isEqualTo("::1");
        }
    }

    private String head(String headers) {
        return "POST /ping/" + check + " HTTP/1.1\r\nHost: x\r\nConnection: close\r\n" + headers + "\r\n\r\n";
    }

    private Socket open(String request) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(request.getBytes(US_ASCII));
        return socket;
    }

    private String exchange(String request) throws IOException {
        try (Socket socket = open(request)) {
            return new String(socket.getInputStream().readAllBytes(), US_ASCII);
        }
    }
}
