package io.pingwheel.notifier.kinds.ntfy;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.TestContext;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends to the real ntfy server, and reads back what a subscriber gets. */
class RealNtfyTest {
    private final TestContext context = new TestContext();

    @TempDir
    Path directory;

    @Test
    void alertArrivesWithTheDefaultSiteRoot() throws Exception {
        try (NtfyServer ntfy = new NtfyServer(directory)) {
            Message alert = Samples.downAt(new SiteRoot("http://localhost:8000"), "Sauvegarde é 語 😀", "disk full");

            assertThat(context.send(new NtfyKind(), config(ntfy), alert)).isEqualTo(Outcome.DELIVERED);

            assertThat(ntfy.messages("jobs")).singleElement().satisfies(got -> {
                assertThat(got.getString("title")).contains("Sauvegarde é 語 😀 is down");
                assertThat(got.getString("message")).contains("exited with status 3", "disk full");
                assertThat(got.getString("click")).startsWith("http://localhost:8000/checks/");
                assertThat(got.getInteger("priority")).isEqualTo(4);
            });
        }
    }

    @Test
    void longestMessagesArriveAsTextWithTheEndOfTheOutput() throws Exception {
        List<String> pieces = List.of("a", "é", "語", "😀", "\"", "\\", "<", "a\n", "\u0001");
        try (NtfyServer ntfy = new NtfyServer(directory)) {
            for (String piece : pieces) {
                String text = piece.repeat(1000);
                assertThat(context.send(new NtfyKind(), config(ntfy), Samples.down(text, text + "the end")))
                        .isEqualTo(Outcome.DELIVERED);
                assertThat(context.send(
                                new NtfyKind(), config(ntfy).put("topic", "digests"), Samples.digest(200, text)))
                        .isEqualTo(Outcome.DELIVERED);
            }

            assertThat(ntfy.messages("jobs")).hasSameSizeAs(pieces).allSatisfy(got -> assertThat(
                            got.getString("message"))
                    .contains("exited with status 3")
                    .endsWith("the end")
                    .doesNotContain("\uFFFD"));
            assertThat(ntfy.messages("digests")).hasSameSizeAs(pieces);
        }
    }

    @Test
    void protectedTopicTakesATokenOrAPasswordAndRefusalsAreRetried() throws Exception {
        try (NtfyServer ntfy = new NtfyServer(directory, "auth-default-access: read-only")) {
            ntfy.run("user", "add", "cron");
            ntfy.run("access", "cron", "jobs", "write-only");
            String token = ntfy.run("token", "add", "cron").replaceFirst("(?s).*(tk_\\w+).*", "$1");
            String urlWithLogin = ntfy.url().replace("//", "//cron:" + NtfyServer.PASSWORD + "@");

            assertThat(send(config(ntfy).put("token", token))).isEqualTo(Outcome.DELIVERED);
            assertThat(send(config(ntfy).put("url", urlWithLogin))).isEqualTo(Outcome.DELIVERED);
            assertThat(send(config(ntfy))).isEqualTo(new Outcome.Retry("HTTP 403: forbidden"));
            assertThat(send(config(ntfy).put("token", token).put("topic", "denied")))
                    .isEqualTo(new Outcome.Retry("HTTP 403: forbidden"));
            assertThat(send(config(ntfy).put("token", "tk_" + "0".repeat(29))))
                    .isEqualTo(new Outcome.Retry("HTTP 401: unauthorized"));
            assertThat(ntfy.messages("jobs")).hasSize(2);
        }
    }

    @Test
    void reservedTopicBreaksTheChannel() throws Exception {
        try (NtfyServer ntfy = new NtfyServer(directory)) {
            assertThat(send(config(ntfy).put("topic", "docs"))).isInstanceOf(Outcome.Broken.class);
        }
    }

    @Test
    void rateLimitIsWaitedOut() throws Exception {
        assertThat(secondMessageWith("visitor-request-limit-burst: 1", "visitor-request-limit-replenish: 1h"))
                .isInstanceOfSatisfying(
                        Outcome.Retry.class, retry -> assertThat(retry.waitMs()).isEqualTo(5000));
    }

    @Test
    void dailyQuotaIsWaitedOutForLonger() throws Exception {
        assertThat(secondMessageWith("visitor-message-daily-limit: 1"))
                .isInstanceOfSatisfying(
                        Outcome.Retry.class, retry -> assertThat(retry.waitMs()).isEqualTo(900_000));
    }

    private Outcome secondMessageWith(String... limits) throws Exception {
        try (NtfyServer ntfy = new NtfyServer(directory, limits)) {
            assertThat(send(config(ntfy))).isEqualTo(Outcome.DELIVERED);
            return send(config(ntfy));
        }
    }

    private Outcome send(JsonObject config) {
        return context.send(new NtfyKind(), config, Samples.trial());
    }

    private static JsonObject config(NtfyServer ntfy) {
        return JsonObject.of("url", ntfy.url(), "topic", "jobs");
    }
}
