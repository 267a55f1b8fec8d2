package io.pingwheel.web.ping;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PingDialectTest {
    private final Client client = TestSite.shared().newProject().client();
    private final String check = client.createCheck("{'name': 'Backup'}");

    @Test
    void cronOwlQueryDescribesTheRun() {
        client.ping(check + "?start=1");
        client.ping(check + "?duration=45500&exit_code=2&output=disk%20full");

        assertThat(client.check(check).getMap())
                .containsAllEntriesOf(Map.of("status", "down", "last_duration", 45, "started", false));
        assertThat(client.pings(check).get(0).getMap())
                .containsEntry("duration", 45.5)
                .containsEntry("exit_status", 2);
        assertThat(client.get("checks/" + check + "/pings/2/body").text()).isEqualTo("disk full");
    }

    @Test
    void cronSafeBodyDescribesTheRunAndLeavesTheSignal() {
        client.ping(check + "/success", "{\"duration\": 12, \"exit_code\": 1, \"error\": \"warning\"}");

        assertThat(client.check(check).getMap()).containsAllEntriesOf(Map.of("status", "up", "last_duration", 12));
    }

    @Test
    void alertCarriesTheErrorOfALongCronSafeBody() {
        try (Receiver receiver = new Receiver()) {
            client.post("checks/" + check, "{'channels': '" + client.createWebhook(receiver.url()) + "'}");
            client.ping(
                    check + "/fail",
                    "{\"exit_code\": 4, \"stderr\": \"no space\", \"rows\": \"" + "x".repeat(9000) + "\"}");

            assertThat(receiver.awaitAccepted(1).get(0).json().getMap())
                    .containsEntry("output", "no space")
                    .containsEntry("exit_status", 4);
        }
    }

    @Test
    void keywordAtTheEndOfAFiveMegabyteLogCounts() {
        client.post("checks/" + check, "{'filter_http_body': true, 'failure_kw': 'FATAL'}");

        client.ping(check, "first\n" + "é".repeat(2_500_000) + "FATAL");

        assertThat(client.status(check)).isEqualTo("down");
        assertThat(client.get("checks/" + check + "/pings/1/body").text())
                .startsWith("first")
                .contains("bytes cut")
                .endsWith("éFATAL");
    }

    @Test
    void linkPreviewIsLoggedAndIgnored() {
        client.fetch("/ping/" + check, "User-Agent", "Slackbot-LinkExpanding 1.0")
                .expect(200);

        assertThat(client.pings(check).get(0).getString("type")).isEqualTo("ign");
        assertThat(client.status(check)).isEqualTo("new");
    }

    @Test
    void preflightIsNoPing() {
        assertThat(client.send("OPTIONS", "/ping/" + check, new byte[0])
                        .expect(204)
                        .header("Access-Control-Allow-Origin"))
                .isEqualTo("*");
        assertThat(client.pings(check)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"'203.0.113.9:4711, 10.0.0.1', 203.0.113.9", "[2001:db8:0::1]:80, 2001:db8::1", "unknown, 127.0.0.1"})
    void trustedProxyNamesTheSender(String forwardedFor, String address) {
        Client.Reply reply =
                client.fetch("/ping/" + check, "X-Forwarded-For", forwardedFor, "X-Forwarded-Proto", "https");

        assertThat(reply.header("Ping-Body-Limit")).isEqualTo("100000");
        assertThat(client.pings(check).get(0).getMap())
                .containsEntry("remote_addr", address)
                .containsEntry("scheme", "https");
    }
}
