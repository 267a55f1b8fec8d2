package io.pingwheel.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TcpProxy;
import io.pingwheel.embedded.support.TestCertificate;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmailPingTest {
    private final TestServer server = TestServer.shared();
    private final TestServer.Project project = server.newProject();
    private final Client client = project.client();

    /** A mail client that shows each reply's code. */
    private static final class Sender implements AutoCloseable {
        private Socket socket;
        private BufferedReader in;

        Sender(TestServer server) throws IOException {
            use(new Socket(
                    InetAddress.getLoopbackAddress(),
                    server.settings().network().smtpPort()));
        }

        static Sender greeted(TestServer server) throws IOException {
            Sender sender = new Sender(server);
            sender.expect("EHLO test\r\n", "220 250");
            return sender;
        }

        void expect(String text, String codes) throws IOException {
            socket.getOutputStream().write(text.getBytes(UTF_8));
            StringJoiner got = new StringJoiner(" ");
            while (got.length() < codes.length()) {
                String line = String.valueOf(in.readLine());
                if (line.charAt(3) != '-') {
                    got.add(line.substring(0, 3));
                }
            }
            assertThat(got).hasToString(codes);
            if (codes.endsWith("221") || codes.endsWith("421")) {
                assertThat(in.readLine()).as("what follows a last reply").isNull();
            }
        }

        void secure(SSLContext tls) throws IOException {
            use(tls.getSocketFactory().createSocket(socket, "localhost", socket.getPort(), true));
        }

        private void use(Socket next) throws IOException {
            socket = next;
            socket.setSoTimeout(30_000);
            in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }

    private static String envelope(String... mailboxes) {
        return "MAIL FROM:<jöb@example.org> SMTPUTF8\r\n"
                + Stream.of(mailboxes)
                        .map(name -> "RCPT TO:<" + name + "@localhost>\r\n")
                        .collect(Collectors.joining())
                + "DATA\r\n";
    }

    @Test
    void aCheckNamedTwiceInAnyCaseGetsOnePingWithTheRawMessage() throws IOException {
        String id = client.createCheck("{'slug': 'nightly'}");
        String bySlug = (project.pingKey() + "+nightly").toUpperCase(Locale.ROOT);
        try (Sender sender = Sender.greeted(server)) {
            sender.expect(envelope(bySlug, UUID.randomUUID().toString(), id), "250 250 550 250 354");
            sender.expect("Subject: hi\r\n\r\n..dot\r\n.\r\nQUIT\r\n", "250 221");
        }
        assertThat(client.pings(id)).singleElement().satisfies(ping -> assertThat(ping.getMap())
                .containsEntry("type", "success")
                .containsEntry("scheme", "email")
                .containsEntry("remote_addr", "127.0.0.1")
                .containsEntry("ua", "Email from jöb@example.org"));
        assertThat(client.get("checks/" + id + "/pings/1/body").text()).isEqualTo("Subject: hi\r\n\r\n.dot\r\n");
    }

    @Test
    void aKeywordInThePartThatIsCutCountsForTheCheckThatFilters() throws IOException {
        String filtering = client.createCheck("{'filter_body': true, 'failure_kw': 'ERROR'}");
        String plain = client.createCheck("{}");
        String filler = "x".repeat(1_000_000);
        try (Sender sender = Sender.greeted(server)) {
            sender.expect(
                    envelope(filtering, plain) + "\r\n" + filler + "ERROR" + filler + "\r\n.\r\n",
                    "250 250 250 354 250");
        }
        assertThat(client.status(filtering)).isEqualTo("down");
        assertThat(client.status(plain)).isEqualTo("up");
    }

    @Test
    void aMessageThatBreaksOffRecordsNothing() throws IOException {
        String id = client.createCheck("{}");
        try (Sender sender = Sender.greeted(server)) {
            sender.expect(envelope(id) + "half\r\n.", "250 250 354");
        }
        try (Sender sender = Sender.greeted(server)) {
            sender.expect(envelope(id) + "whole\r\n.\r\n", "250 250 354 250");
        }
        assertThat(client.pings(id)).hasSize(1);
    }

    @Test
    void aMessageThatRedisDoesNotTakeIsPutOff() throws IOException {
        try (TestDatabases databases = MigratedDatabases.fresh();
                TcpProxy redis = new TcpProxy(databases.redisUrl());
                TestServer own = TestServer.start(databases, Map.of(Setting.REDIS_URL, redis.url()));
                Sender sender = Sender.greeted(own)) {
            sender.expect(envelope(own.client().createCheck("{}")), "250 250 354");
            redis.cut();
            sender.expect("text\r\n.\r\n", "451");
            redis.restore();
        }
    }

    @Test
    void aConnectionPastTheLimitIsPutOffUntilOthersLeave() throws IOException {
        try (TestDatabases databases = MigratedDatabases.fresh();
                TestServer own = TestServer.start(databases, Map.of())) {
            List<Sender> senders = new ArrayList<>();
            try {
                while (senders.size() <= 1000) {
                    Sender sender = new Sender(own);
                    senders.add(sender);
                    sender.expect("", senders.size() <= 1000 ? "220" : "421");
                }
            } finally {
                for (Sender sender : senders) {
                    sender.close();
                }
            }
            Waits.until(() -> {
                try (Sender sender = new Sender(own)) {
                    sender.expect("", "220");
                }
            });
        }
    }

    @Test
    void clearTextBehindStartTlsIsDropped(@TempDir Path folder) throws Exception {
        TestCertificate tls = TestCertificate.create(folder);
        Map<Setting, String> flags = Map.of(
                Setting.TLS_CERT,
                tls.certificate().toString(),
                Setting.TLS_KEY,
                tls.key().toString());
        try (TestDatabases databases = MigratedDatabases.fresh();
                TestServer own = TestServer.start(databases, flags);
                Sender sender = Sender.greeted(own)) {
            String lookup = "MAIL FROM:<>\r\nRCPT TO:<" + UUID.randomUUID() + "@localhost>\r\n";
            sender.expect(lookup + "STARTTLS\r\n" + "HELP\r\n".repeat(1000), "250 550 220");
            sender.secure(tls.clientContext());
            sender.expect("MAIL FROM:<>\r\nEHLO test\r\n" + lookup + "QUIT\r\n", "503 250 250 550 221");
        }
    }

    @Test
    void aStoppingServerFinishesTheMessageInProgress() throws IOException {
        try (TestDatabases databases = MigratedDatabases.fresh();
                TestServer own = TestServer.start(databases, Map.of());
                Sender idle = Sender.greeted(own);
                Sender busy = Sender.greeted(own)) {
            busy.expect(envelope(own.client().createCheck("{}")) + "start", "250 250 354");
            CompletableFuture<Void> stopped = CompletableFuture.runAsync(own::close);
            idle.expect("", "421");
            busy.expect(" and end\r\n.\r\n", "250 421");
            stopped.join();
        }
    }
}
