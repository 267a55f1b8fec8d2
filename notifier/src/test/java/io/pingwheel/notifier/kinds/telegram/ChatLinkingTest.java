package io.pingwheel.notifier.kinds.telegram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.support.StandIn;
import io.pingwheel.notifier.support.TestContext;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChatLinkingTest {
    private final TelegramKind kind = new TelegramKind();
    private final List<JsonObject> updates = new CopyOnWriteArrayList<>();
    private final StandIn bot = new StandIn(this::getUpdates);
    private final ChannelConfig first = newChannel();
    private final ChannelConfig second = newChannel();
    private long lastId;

    @AfterEach
    void stop() {
        bot.close();
    }

    @Test
    void channelsOnOneBotLinkInAnyOrder() {
        say(1, code(first));
        say(2, code(second));

        assertThat(link(second).getLong("chat_id")).isEqualTo(2);
        assertThat(link(first).getLong("chat_id")).isEqualTo(1);
    }

    @Test
    void topicIsKeptButAReplyThreadIsNot() {
        say(1, code(first)).put("message_thread_id", 7).put("is_topic_message", true);
        say(1, code(second)).put("message_thread_id", 8);

        assertThat(link(first).getLong("thread_id")).isEqualTo(7);
        assertThat(link(second).getLong("thread_id")).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2000})
    void codeIsFoundBehindChatterWithoutLosingAnother(int length) {
        IntStream.range(0, 199).forEach(i -> say(9, "x".repeat(length)));
        say(1, code(first));
        say(2, code(second));

        assertThat(link(second).getLong("chat_id")).isEqualTo(2);
        assertThat(link(first).getLong("chat_id")).isEqualTo(1);
    }

    @Test
    void anotherChannelsCodeIsDroppedOnlyOnceItIsOld() {
        JsonObject other = say(1, code(first));
        IntStream.range(0, 100).forEach(i -> say(9, "chatter"));
        say(2, code(second));
        assertThatThrownBy(() -> link(second)).hasMessageContaining("another channel's code");

        other.put("date", 1);

        assertThat(link(second).getLong("chat_id")).isEqualTo(2);
    }

    @Test
    void pollingOutlastsAConflictWithAnotherPoller() {
        bot.answerNext(409, "{\"description\": \"Conflict: terminated by other getUpdates request\"}");
        say(1, code(first));

        assertThat(link(first).getLong("chat_id")).isEqualTo(1);
    }

    @Test
    void anotherCodeLinksNothing() {
        say(2, code(second));

        assertThatThrownBy(() ->
                        TestContext.onLoop(() -> new ChatLinking(first, Duration.ZERO).attempt(new TestContext())))
                .hasMessageContaining("has not received the link code");
    }

    @Test
    void botWithAWebhookIsExplained() {
        bot.answerNext(409, "{\"description\": \"Conflict: can't use getUpdates method while webhook is active\"}");

        assertThatThrownBy(() -> link(first)).hasMessageContaining("deleteWebhook");
    }

    @Test
    void codeSurvivesEditsButNotItsUse() {
        ChannelConfig edited = first.edit(kind, JsonObject.of("thread_id", 3), TestContext.LOOPBACK);
        ChannelConfig unlinked = edited.edit(kind, JsonObject.of("chat_id", 1), TestContext.LOOPBACK)
                .edit(kind, JsonObject.of("chat_id", ""), TestContext.LOOPBACK);

        assertThat(code(edited)).isEqualTo(code(first));
        assertThat(code(unlinked)).isNotEmpty().isNotEqualTo(code(first));
    }

    private StandIn.Reply getUpdates(StandIn.Request request) {
        assertThat(request.path()).isEqualTo("/bot1:secret/getUpdates");
        updates.removeIf(update -> update.getLong("update_id") < request.json().getLong("offset", 0L));
        List<JsonObject> page =
                updates.stream().limit(request.json().getLong("limit", 100L)).toList();
        return new StandIn.Reply(200, JsonObject.of("ok", true, "result", page).encode());
    }

    private JsonObject say(long chat, String text) {
        JsonObject message = JsonObject.of(
                "chat",
                JsonObject.of("id", chat),
                "text",
                "/start@bot " + text,
                "date",
                Instant.now().getEpochSecond());
        lastId++;
        updates.add(JsonObject.of("update_id", lastId, chat == 2 ? "channel_post" : "message", message));
        return message;
    }

    private ChannelConfig newChannel() {
        return ChannelConfig.create(
                kind, JsonObject.of("token", "1:secret", "base_url", bot.url()), TestContext.LOOPBACK);
    }

    private JsonObject link(ChannelConfig config) {
        return TestContext.onLoop(() -> new ChatLinking(config, Duration.ofMinutes(1)).attempt(new TestContext()));
    }

    private static String code(ChannelConfig config) {
        return config.text(TelegramKind.LINK_CODE);
    }
}
