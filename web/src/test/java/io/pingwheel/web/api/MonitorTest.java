package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.TestCertificate;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final Receiver site = new Receiver();

    @AfterEach
    void stop() {
        client.get("checks/").list("checks").forEach(check -> client.delete("checks/" + check.getString("uuid")));
        site.close();
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void pollsArePingsThatAlertAndRecover() {
        try (Receiver alerts = new Receiver()) {
            client.createWebhook(alerts.url());
            String check = client.createCheck(("{'name': 'Shop', 'channels': '*', 'timeout': 1, 'grace': 0, 'methods': "
                            + "'POST', 'monitor': {'url': '%s?token=secret', 'interval': 2}}")
                    .formatted(site.url()));
            Waits.until(() -> assertThat(client.pings(check)).hasSizeGreaterThan(1));
            assertThat(client.pings(check).get(0).getMap())
                    .containsEntry("type", "success")
                    .containsEntry("scheme", "monitor")
                    .containsKey("duration");
            assertThat(alerts.accepted())
                    .as("a period shorter than the interval rests")
                    .isEmpty();

            site.answerWith(503);
            assertThat(alerts.awaitAccepted(1).get(0).body())
                    .contains("Its URL failed", "status 503 instead of 2xx")
                    .doesNotContain("secret");
            site.answerWith(200);
            alerts.awaitAccepted(2);
            assertThat(alerts.summaries()).containsExactly("check.down Shop", "check.up Shop");
        }
    }

    @Test
    void monitorWhoseResultIsOverdueShowsAsNotBeingPolled() {
        site.answerWith(Receiver.HANG);
        String check = client.createCheck("{'monitor': {'url': '%s', 'timeout': 60}}".formatted(site.url()));
        Visitor member = Visitor.in(TestSite.shared(), project, MemberRole.MEMBER);
        assertThat(client.check(check).getMap()).doesNotContainKey("not_polled_since");

        backdateMonitor(check);
        client.post("checks/" + check, "{'name': 'Shop'}").expect(200);
        assertThat(client.check(check).getMap())
                .containsEntry("not_polled_since", "2020-01-01T00:00:00+00:00")
                .containsEntry("status", "new");
        assertThat(member.get(Visitor.pathOfCheck(check)).text()).contains("Not being polled");
        assertThat(member.get(Visitor.pathOf(project) + "/checks").text()).contains("Not being polled");

        for (String step : List.of("/pause", "/resume")) {
            assertThat(client.post("checks/" + check + step, "")
                            .expect(200)
                            .json()
                            .getMap())
                    .doesNotContainKey("not_polled_since");
            backdateMonitor(check);
        }
        assertThat(client.post("checks/" + check, "{'monitor': {'timeout': 59}}")
                        .expect(200)
                        .json()
                        .getMap())
                .doesNotContainKey("not_polled_since");
    }

    private static void backdateMonitor(String check) {
        TestSite.shared().query("UPDATE checks SET monitor_since = '2020-01-01Z' WHERE uuid::text = $1", check);
    }

    @Test
    void textStatusesAndMethodDecide() {
        assertThat(firstPoll(client, "'url': '%s', 'contains': 'ok'".formatted(site.url())))
                .isEqualTo("success");
        assertThat(firstPoll(client, "'url': '%s', 'contains': 'OK'".formatted(site.url())))
                .contains("the body lacks 'OK'");
        site.answerWith(401);
        assertThat(firstPoll(client, "'url': '%s', 'method': 'HEAD', 'statuses': [401, '3xx']".formatted(site.url())))
                .isEqualTo("success");
        assertThat(site.attempts()).extracting(Receiver.Received::method).contains("HEAD");
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void hangingUrlTimesOutAndDelaysNoOther() {
        try (Receiver hanging = new Receiver()) {
            hanging.answerWith(Receiver.HANG);
            String slow = client.createCheck(
                    "{'monitor': {'url': '%s', 'interval': 1, 'timeout': 60}}".formatted(hanging.url()));
            client.createCheck("{'monitor': {'url': '%s', 'interval': 1}}".formatted(site.url()));
            site.awaitAccepted(3);
            assertThat(hanging.attempts()).hasSize(1);
            assertThat(client.status(slow)).isEqualTo("new");
            assertThat(firstPoll(client, "'url': '%s', 'timeout': 1".formatted(hanging.url())))
                    .endsWith("no reply within 1 second");
        }
    }

    @Test
    void redirectsAreFollowedAFewTimes() {
        try (Receiver moved = new Receiver()) {
            moved.answerWith(302, "Location", site.url());
            assertThat(firstPoll(client, "'url': '%s'".formatted(moved.url()))).isEqualTo("success");
            moved.answerWith(302, "Location", "../again?x");
            assertThat(firstPoll(client, "'url': '%s'".formatted(moved.url()))).endsWith("more than 5 redirects");
        }
    }

    @Test
    @Execution(ExecutionMode.CONCURRENT)
    void pausedCheckIsNotPolledUntilItIsResumed() {
        String check = client.createCheck("{'monitor': {'url': '%s', 'interval': 1}}".formatted(site.url()));
        site.awaitAccepted(1);
        int pings = client.post("checks/" + check + "/pause", "{}")
                .expect(200)
                .json()
                .getInteger("n_pings");
        Waits.sleep(2000);
        assertThat(client.check(check).getMap())
                .containsEntry("status", "paused")
                .containsEntry("n_pings", pings);
        client.post("checks/" + check + "/resume", "{}").expect(200);
        Waits.until(() -> assertThat(client.status(check)).isEqualTo("up"));
    }

    @Test
    void updateKeepsOtherMembersAndNullRemovesAndAReaderSeesNoPath() {
        String check =
                client.createCheck("{'monitor': {'url': '%s', 'statuses': ['200', '300-399']}}".formatted(site.url()));
        JsonObject monitor = client.post("checks/" + check, "{'monitor': {'interval': 300}}")
                .expect(200)
                .json()
                .getJsonObject("monitor");
        assertThat(monitor.encode()).contains(site.url(), "\"interval\":300", "[200,\"3xx\"]");
        assertThat(client.withKey(project.readKey()).get("checks/").text())
                .contains("127.0.0.1")
                .doesNotContain("/hook");
        assertThat(Visitor.in(TestSite.shared(), project, MemberRole.READ_ONLY)
                        .get(Visitor.pathOfCheck(check))
                        .expect(200)
                        .text())
                .contains("Every 5 minutes")
                .doesNotContain("/hook");
        assertThat(client.post("checks/" + check, "{'monitor': null}")
                        .expect(200)
                        .json()
                        .containsKey("monitor"))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            'interval': 5                                             | monitor.url is missing
            'url': 'file:///etc/passwd'                               | monitor.url is not an http
            'url': 'http://me:secret@127.0.0.1/'                      | must not hold a password
            'url': 'http://127.0.0.1/', 'command': 'id'               | monitor may hold only url,
            'url': 'http://127.0.0.1/', 'statuses': [99]              | monitor.statuses is not valid
            'url': 'http://127.0.0.1/', 'timeout': 61                 | monitor.timeout is too large
            'url': 'http://127.0.0.1/', 'certificate_days': 7         | needs an https URL
            'url': 'http://127.0.0.1/', 'method': 'HEAD', 'contains': 'x' | needs a body
            """)
    void badMonitorIsRefusedWithItsCause(String members, String cause) {
        assertThat(client.post("checks/", "{'monitor': {" + members + "}}")
                        .expect(400)
                        .text())
                .contains(cause);
    }

    @Test
    void certificateMustBeTrustedAndHaveItsDaysLeft(@TempDir Path folder) throws Exception {
        TestCertificate certificate = TestCertificate.create(folder);
        HttpServer secure = EventLoop.run(vertx -> vertx.createHttpServer(
                        new HttpServerOptions().setSsl(true).setKeyCertOptions(certificate.serverOptions()))
                .requestHandler(request -> request.response().end("ok"))
                .listen(0, "127.0.0.1"));
        String url = "'url': 'https://localhost:" + secure.actualPort() + "'";
        assertThat(firstPoll(client, url)).containsIgnoringCase("certif");

        System.setProperty(
                "javax.net.ssl.trustStore",
                certificate.certificate().resolveSibling("store.p12").toString());
        System.setProperty("javax.net.ssl.trustStorePassword", "password");
        try (TestSite trusting = TestSite.start()) {
            assertThat(firstPoll(trusting.client(), url + ", 'certificate_days': 1"))
                    .isEqualTo("success");
            assertThat(firstPoll(trusting.client(), url + ", 'certificate_days': 3"))
                    .contains("expires in 1 day 23 hours, less than 3 days");
        } finally {
            System.clearProperty("javax.net.ssl.trustStore");
            System.clearProperty("javax.net.ssl.trustStorePassword");
            secure.close().await();
        }
    }

    /** The word "success", or else the failure's text. */
    private static String firstPoll(Client api, String members) {
        String check = api.createCheck("{'monitor': {" + members + "}}");
        Waits.until(() -> assertThat(api.pings(check)).isNotEmpty());
        return lastPoll(api, check);
    }

    private static String lastPoll(Client api, String check) {
        JsonObject ping = api.pings(check).get(0);
        return ping.getString("type").equals("success")
                ? "success"
                : api.get("checks/" + check + "/pings/" + ping.getLong("n") + "/body")
                        .text();
    }
}
