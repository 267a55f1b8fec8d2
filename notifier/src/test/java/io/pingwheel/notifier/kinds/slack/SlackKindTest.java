package io.pingwheel.notifier.kinds.slack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.ChannelContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.pingwheel.notifier.support.TestContext;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlackKindTest extends ChannelContract {
    private static final String PATH = "/services/T01/B01/webhooksecret";

    @Override
    protected ChannelKind kind() {
        return new SlackKind();
    }

    @Override
    protected JsonObject config(String providerUrl) {
        return JsonObject.of("url", providerUrl + PATH);
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!request.path().equals(PATH)) {
            return new StandIn.Reply(404, "no_service");
        }
        if (request.json().getString("text", "").isEmpty()) {
            return new StandIn.Reply(400, "no_text");
        }
        assertThat(blocks(request)).hasSizeBetween(1, 50).allSatisfy(block -> {
            assertThat(block.getJsonObject("text").getString("text")).hasSizeBetween(1, 3000);
            if (block.containsKey("fields")) {
                assertThat(objects(block.getJsonArray("fields")))
                        .hasSizeBetween(1, 10)
                        .allSatisfy(field -> assertThat(field.getString("text")).hasSizeBetween(1, 2000));
            }
        });
        return new StandIn.Reply(200, "ok");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.body().toString()).doesNotContain("<!", "<@", "<b>", "@here", "@everyone");
        assertThat(request.json().getBoolean("mrkdwn")).isFalse();
        assertThat(blocks(request).stream().map(block -> block.getJsonObject("text")))
                .filteredOn(text -> text.getString("type").equals("mrkdwn"))
                .allSatisfy(text -> {
                    assertThat(text.getBoolean("verbatim")).isTrue();
                    assertThat(text.getString("text")).matches("(?s)```((?!```).)*```|<[^<>]+>");
                });
    }

    @ParameterizedTest
    @CsvSource({
        "400, invalid_payload, Rejected", "400, invalid_token, Broken", "400, user_not_found, Broken",
        "403, action_prohibited, Retry", "410, channel_is_archived, Broken", "500, rollup_error, Retry",
        "403, posting_to_general_channel_denied, Retry", "404, no_team, Broken", "500, no_service, Retry"
    })
    void slacksWordDecidesTheOutcome(int status, String word, String outcome) {
        provider.answerNext(status, word);

        assertThat(send(Samples.trial()).toString()).startsWith(outcome).contains(word);
    }

    @Test
    void errorOfTheWebApiIsNoDelivery() {
        provider.answerNext(200, "{\"ok\": false, \"error\": \"not_authed\"}");

        assertThat(send(Samples.trial())).isEqualTo(new Outcome.Retry("HTTP 200: not_authed"));
    }

    @Test
    void retryDelayIsInSeconds() {
        provider.answerNext(429, "rate_limited", "Retry-After", "30");

        assertThat(send(Samples.trial())).isEqualTo(new Outcome.Retry("HTTP 429: rate_limited", 30_000));
    }

    @Test
    void revokedWebhookBreaksTheChannel() {
        assertThat(context.send(kind(), JsonObject.of("url", provider.url() + "/other"), Samples.trial()))
                .isEqualTo(new Outcome.Broken("HTTP 404: no_service"));
    }

    @Test
    void workflowUrlIsRefusedAtOnce() {
        JsonObject config = JsonObject.of("url", "https://hooks.slack.com/triggers/T01/1/secret");

        assertThatThrownBy(() -> ChannelConfig.create(kind(), config, TestContext.LOOPBACK))
                .hasMessageContaining("Workflow Builder");
    }

    private static List<JsonObject> blocks(StandIn.Request request) {
        return objects(
                request.json().getJsonArray("attachments").getJsonObject(0).getJsonArray("blocks"));
    }

    private static List<JsonObject> objects(JsonArray array) {
        return array.stream().map(JsonObject.class::cast).toList();
    }
}
