package io.pingwheel.notifier.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of channel over HTTP must do. A kind's test extends this, with its provider's rules. */
public abstract class ChannelContract {
    private static final List<String> BODIES_WITHOUT_MEANING =
            List.of("", "{\"error\": \"Not Found\", \"message\": \"no Route matched\"}", ProxyReplies.PAGE);

    /** A URL whose host has no dot, which several providers do not take as a link. */
    protected static final String URL_WITHOUT_DOT = "https?://[^./\"]+/[^\"]*";

    /** It has characters that are markup elsewhere in a text. */
    private static final String RUNBOOK = "https://wiki.example.org/run_book?page=backup#step-2";

    protected final TestContext context = new TestContext();
    protected final StandIn provider = new StandIn(this::answer);

    protected abstract ChannelKind kind();

    /** Valid settings for a provider at the given address. */
    protected abstract JsonObject config(String providerUrl);

    /** The provider's documented rules: credentials, shape, lengths and markup. */
    protected abstract StandIn.Reply answer(StandIn.Request request);

    /** Fails if the provider would notify anybody, or apply markup, because of {@link Samples#HOSTILE} in the request. */
    protected abstract void assertInert(StandIn.Request request);

    /** All that a reader would see, with the provider's escapes undone as far as the tests here need. */
    protected String shown(StandIn.Request request) {
        return content(request).toString();
    }

    /** The body, decrypted if the kind encrypts it. */
    protected Buffer content(StandIn.Request request) {
        return request.body();
    }

    /** Whether the receiver is a known product. If not, nothing can be told from the body of its reply. */
    protected boolean hasKnownReplies() {
        return true;
    }

    /** Whether the protocol itself defines the status to mean that the destination is gone. */
    protected boolean meansGone(int status) {
        return false;
    }

    protected final Outcome send(Message message) {
        return context.send(kind(), config(provider.url()), message);
    }

    @AfterEach
    final void stopProvider() {
        provider.close();
    }

    @Test
    final void alertLetsItsReaderAct() {
        String output = "0123456789".repeat(49) + "full  disk";

        assertThat(send(Samples.down("Backup", "x".repeat(500) + output)))
                .as("%s", provider.refusals())
                .isEqualTo(Outcome.DELIVERED);

        assertThat(shown(provider.last()))
                .contains(
                        "Backup",
                        "exited with status 3",
                        "07:00:00 UTC",
                        output,
                        Samples.SITE.checkUrl(UniqueKey.of(Samples.CHECK)))
                .doesNotContain(Samples.CHECK.toString());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://localhost:8000",
                "https://localhost",
                "http://pingwheel:8000",
                "http://ping_wheel_1:8000/cron",
                "https://pingwheel.local",
                "http://192.0.2.7:8000",
                "http://[2001:db8::7]:8000"
            })
    final void alertAndItsAddressArriveWithAnySiteRoot(String root) {
        SiteRoot site = SiteRoot.parse(root);
        context.useSite(site);

        for (String text : List.of("", "*😀".repeat(500))) {
            assertTaken(Samples.downAt(site, text, text));
            assertThat(shown(provider.last())).contains(site.checkUrl(UniqueKey.of(Samples.CHECK)));
        }
        assertThat(provider.refusals()).isEmpty();
    }

    @Test
    final void alertHasItsProjectDescriptionAndSchedule() {
        assertTaken(Samples.described("Backup", "Copies the database.\nSee " + RUNBOOK + " first.", "disk full"));

        assertThat(shown(provider.last()))
                .contains(Samples.PROJECT.name(), "Copies the database", RUNBOOK, "Every 1 day");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "😀", "&", "*", "@", "語", "a\n"})
    final void longPartsCrowdOutNoOtherPart(String piece) {
        String filler = piece.repeat(1000);
        String description = "Copies the database. " + Text.start(filler, 700) + " Runbook: " + RUNBOOK;

        assertTaken(Samples.withReason(
                Samples.described(filler, description, filler + "disk full"), "It failed. " + filler + filler));

        assertThat(shown(provider.last()))
                .contains(
                        "It failed",
                        Samples.PROJECT.name(),
                        "Copies the database",
                        RUNBOOK,
                        "Every 1 day",
                        "disk full");
        if (kind().digests()) {
            assertTaken(Samples.digest(200, filler));
            assertThat(shown(provider.last())).contains(Samples.PROJECT.name());
        }
    }

    @Test
    final void everyKindOfMessageIsTaken() {
        List<Message> messages = new ArrayList<>(List.of(
                Samples.down("", ""),
                Samples.up("Backup"),
                Samples.slow("Backup"),
                Samples.channelDisabled("Ops"),
                Samples.trial()));
        if (kind().digests()) {
            messages.add(Samples.digest(5000, "Backup"));
        }

        messages.forEach(this::assertTaken);
    }

    @Test
    final void usersTextStaysText() {
        assertTaken(Samples.described(Samples.HOSTILE, "https://example.org/" + Samples.HOSTILE, Samples.HOSTILE));
        assertInert(provider.last());
        assertTaken(kind().digests() ? Samples.digest(3, Samples.HOSTILE) : Samples.channelDisabled(Samples.HOSTILE));
        assertInert(provider.last());
    }

    @ParameterizedTest
    @ValueSource(strings = {"😀", "&", "<", "`", "\\", "\"", "@", "*_", "é", "語", "a\n", " "})
    final void longestTextsFitAndStayWhole(String piece) throws CharacterCodingException {
        assertTaken(Samples.down(piece.repeat(1000), piece.repeat(1000)));
        assertThat(UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(content(provider.last()).getBytes()))
                        .toString())
                .doesNotContain("\uFFFD", "😀?", "?😀");
        if (kind().digests()) {
            assertTaken(Samples.digest(200, piece.repeat(1000)));
        }
    }

    @Test
    final void statusAloneNeitherDisablesTheChannelNorDeliversTheAlert() {
        for (int status : new int[] {301, 307, 308, 401, 402, 403, 404, 405, 408, 409, 410, 429, 500, 502, 503, 504}) {
            for (String body : BODIES_WITHOUT_MEANING) {
                assertThat(outcomeOf(new StandIn.Reply(status, body)))
                        .as("%d %s", status, body)
                        .isInstanceOf(meansGone(status) ? Outcome.Broken.class : Outcome.Retry.class);
            }
        }
    }

    @Test
    final void refusalOfTheContentBlamesOnlyTheMessage() {
        for (int status : new int[] {400, 413, 422}) {
            for (String body : BODIES_WITHOUT_MEANING) {
                assertThat(outcomeOf(new StandIn.Reply(status, body)))
                        .as("%d %s", status, body)
                        .isInstanceOf(hasKnownReplies() ? Outcome.Rejected.class : Outcome.Retry.class);
            }
        }
    }

    @Test
    final void repliesOfAProxyAreRetried() {
        assertThat(ProxyReplies.TRAEFIK)
                .allSatisfy(reply -> assertThat(outcomeOf(reply)).isInstanceOf(Outcome.Retry.class));
    }

    @Test
    final void webPageOrRedirectIsNoAnswerOfAProvider() {
        List<StandIn.Reply> replies = new ArrayList<>(ProxyReplies.PAGES_WITH_STATUS_200);
        replies.add(new StandIn.Reply(302, "", "Location", "/elsewhere"));
        replies.add(new StandIn.Reply(303, "", "Location", "/elsewhere"));

        assertThat(replies).allSatisfy(reply -> assertThat(outcomeOf(reply))
                .isInstanceOf(hasKnownReplies() ? Outcome.Retry.class : Outcome.Delivered.class));
    }

    @Test
    final void shortAnswerOfACompatibleServerIsADelivery() {
        assertThat(List.of(
                        new StandIn.Reply(200, ""),
                        new StandIn.Reply(200, "ok"),
                        new StandIn.Reply(200, "OK", "Content-Type", "text/html; charset=utf-8"),
                        new StandIn.Reply(200, "", "Content-Type", "text/html"),
                        new StandIn.Reply(200, "{}", "Content-Type", "application/json"),
                        new StandIn.Reply(200, "{\"text\": \"<html> is down\"}")))
                .allSatisfy(reply -> assertThat(outcomeOf(reply)).isEqualTo(Outcome.DELIVERED));
    }

    @Test
    final void delayThatAReplyAsksForIsBounded() {
        String delaysInBody = "{\"retry_after\": 86400, \"retry-after\": 86400, \"retry_after_ms\": 86400000,"
                + " \"parameters\": {\"retry_after\": 86400}}";
        for (String body : List.of("", delaysInBody)) {
            assertThat(waitOf(429, body, "86400")).isEqualTo(Duration.ofHours(1));
            for (int status : new int[] {301, 403, 503}) {
                assertThat(waitOf(status, body, "86400")).isBetween(Duration.ofSeconds(5), Duration.ofMinutes(2));
            }
        }
        assertThat(waitOf(429, "", "600")).isEqualTo(Duration.ofMinutes(10));
    }

    private Duration waitOf(int status, String body, String retryAfter) {
        Outcome outcome = outcomeOf(new StandIn.Reply(status, body, "Retry-After", retryAfter));
        return Duration.ofMillis(((Outcome.Retry) outcome).waitMs());
    }

    private Outcome outcomeOf(StandIn.Reply reply) {
        provider.answerNext(reply.status(), reply.body(), reply.headers());
        return send(Samples.down("Backup", ""));
    }

    private void assertTaken(Message message) {
        assertThat(send(message))
                .as("%s, refused with %s", message.title(), provider.refusals())
                .isEqualTo(Outcome.DELIVERED);
    }
}
