package io.pingwheel.notifier.kinds.telegram;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.ChannelContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TelegramKindTest extends ChannelContract {
    private static final long OLD_GROUP = -5;
    private static final long GROUP = -1_001_234_567_890L;

    @Override
    protected ChannelKind kind() {
        return new TelegramKind();
    }

    @Override
    protected JsonObject config(String providerUrl) {
        return JsonObject.of("token", "bot1:secret", "chat_id", GROUP, "base_url", providerUrl);
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        JsonObject json = request.json();
        if (!request.path().equals("/bot1:secret/sendMessage")) {
            return new StandIn.Reply(401, error("Unauthorized"));
        }
        if (json.getLong("chat_id") == OLD_GROUP) {
            return new StandIn.Reply(400, "{\"parameters\": {\"migrate_to_chat_id\": " + GROUP + "}}");
        }
        if (json.getLong("chat_id") != GROUP) {
            return new StandIn.Reply(400, error("Bad Request: chat not found"));
        }
        if (json.getInteger("message_thread_id", 7) != 7) {
            return new StandIn.Reply(400, error("Bad Request: message thread not found"));
        }
        String text = json.getString("text");
        if (json.containsKey("parse_mode")) {
            text = text.replaceAll("<(b|pre|a)(?: href=\"[^\"]+\")?>([^<>]*)</\\1>", "$2")
                    .replaceAll("&(amp|lt|gt|quot);", "x");
            assertThat(text).doesNotContainPattern("[<>&]");
        }
        assertThat(text).hasSizeBetween(1, 4096);
        return new StandIn.Reply(200, "{\"ok\": true}");
    }

    /** Telegram takes a link to a host without a dot, and shows only its label. */
    @Override
    protected String shown(StandIn.Request request) {
        return request.json().getString("text").replaceAll("href=\"" + URL_WITHOUT_DOT, "");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().getString("text"))
                .doesNotContainPattern("@\\w")
                .contains("&lt;!channel&gt;")
                .doesNotContain("<b>&<");
    }

    @ParameterizedTest
    @CsvSource({"7, 7", "8, "})
    void alertGoesToItsTopicOrElseToTheChat(int topic, Integer used) {
        assertThat(sendWith("thread_id", topic)).isEqualTo(Outcome.DELIVERED);
        assertThat(provider.last().json().getInteger("message_thread_id")).isEqualTo(used);
    }

    @Test
    void migratedGroupIsFollowedAndSaved() {
        assertThat(sendWith("chat_id", OLD_GROUP)).isEqualTo(Outcome.DELIVERED);
        assertThat(context.saved)
                .extracting(saved -> saved.number(TelegramKind.CHAT_ID))
                .containsExactly(GROUP);
    }

    @Test
    void refusedMarkupIsSentAgainAsPlainText() {
        provider.answerNext(400, error("Bad Request: can't parse entities"));

        assertThat(send(Samples.down("a<b", "😀".repeat(1000)))).isEqualTo(Outcome.DELIVERED);
        assertThat(provider.last().json().containsKey("parse_mode")).isFalse();
        assertThat(provider.last().json().getString("text"))
                .startsWith("a<b is down")
                .contains(Samples.SITE.url());
    }

    @Test
    void remedyIsTriedOnce() {
        provider.answerNext(400, error("Bad Request: can't parse entities"));
        provider.answerNext(400, error("Bad Request: can't parse entities"));

        assertThat(send(Samples.trial())).isInstanceOf(Outcome.Rejected.class);
    }

    @Test
    void retryDelayIsInSeconds() {
        provider.answerNext(429, "{\"parameters\": {\"retry_after\": 17}}");

        assertThat(send(Samples.trial())).isEqualTo(new Outcome.Retry("HTTP 429", 17_000));
    }

    @ParameterizedTest
    @CsvSource({
        "403, Forbidden: bot was blocked by the user, Broken",
        "403, Forbidden: bot was kicked from the supergroup chat, Broken",
        "403, Forbidden: the group chat was deleted, Broken",
        "403, Forbidden: user is deactivated, Broken",
        "403, Forbidden: bot is not a member of the channel chat, Retry",
        "400, Bad Request: not enough rights to send, Rejected",
        "400, Bad Request: message is too long, Rejected",
        "200, Bad Request, Retry"
    })
    void descriptionDecidesTheOutcome(int status, String description, String outcome) {
        provider.answerNext(status, error(description));

        assertThat(send(Samples.trial()).toString()).startsWith(outcome).contains(description);
    }

    @ParameterizedTest
    @CsvSource({"token, 1:revoked, Retry", "chat_id, 99, Broken"})
    void unknownChatBreaksTheChannelAndARefusedTokenDoesNot(String name, String value, String outcome) {
        assertThat(sendWith(name, value).toString()).startsWith(outcome);
    }

    @Test
    void unlinkedChannelKeepsItsAlerts() {
        assertThat(sendWith("chat_id", "").toString()).startsWith("Retry").contains("no chat is linked");
        assertThat(provider.requests()).isEmpty();
    }

    private Outcome sendWith(String name, Object value) {
        return context.send(kind(), config(provider.url()).put(name, value), Samples.trial());
    }

    private static String error(String description) {
        return JsonObject.of("ok", false, "description", description).encode();
    }
}
