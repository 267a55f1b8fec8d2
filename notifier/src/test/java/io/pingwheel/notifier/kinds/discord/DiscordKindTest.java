package io.pingwheel.notifier.kinds.discord;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.ChannelContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscordKindTest extends ChannelContract {
    @Override
    protected ChannelKind kind() {
        return new DiscordKind();
    }

    @Override
    protected JsonObject config(String providerUrl) {
        return JsonObject.of("url", providerUrl + "/api/webhooks/1/secret");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!request.path().matches("/api(/v\\d+)?/webhooks/1/secret")) {
            return new StandIn.Reply(404, "{\"code\": 10015, \"message\": \"Unknown Webhook\"}");
        }
        if ("busy".equals(request.query().get("thread_id"))) {
            return new StandIn.Reply(
                    429, "{\"retry_after\": " + (request.path().contains("/v10/") ? "2.5" : "2500") + "}");
        }
        assertThat(request.headers().get("User-Agent")).matches("DiscordBot \\(.+, .+\\)");
        JsonObject embed = embed(request);
        if (embed.getString("url", "").matches(URL_WITHOUT_DOT)) {
            return new StandIn.Reply(400, "{\"code\": 50035, \"message\": \"Invalid Form Body\"}");
        }
        assertThat(embed.getString("title")).hasSizeBetween(1, 256);
        assertThat(embed.getString("description")).hasSizeBetween(1, 4096);
        int total = embed.getString("title").length()
                + embed.getString("description").length();
        for (Object each : embed.getJsonArray("fields")) {
            JsonObject field = (JsonObject) each;
            assertThat(field.getString("value")).isNotBlank().hasSizeBetween(1, 1024);
            total += field.getString("name").length() + field.getString("value").length();
        }
        assertThat(total).isLessThanOrEqualTo(6000);
        return new StandIn.Reply(200, "{\"id\": \"1\"}");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().getJsonObject("allowed_mentions").getJsonArray("parse"))
                .isEmpty();
        String text = embed(request).getString("title") + embed(request).getString("description");
        assertThat(text.replaceFirst("(?s)\n```\n((?!```).)*\n```$", "").replaceAll("\\\\.", ""))
                .doesNotContainPattern("[`*_~|<\\[]");
    }

    @ParameterizedTest
    @CsvSource({
        "https://discordapp.com/api/webhooks/1/t, https://discord.com/api/v10/webhooks/1/t?wait=true",
        "https://discord.com/api/v6/webhooks/1/t/slack, https://discord.com/api/v10/webhooks/1/t?wait=true",
        "https://discord.com/api/webhooks/1/t/?wait=false&thread_id=7, https://discord.com/api/v10/webhooks/1/t?thread_id=7&wait=true",
        "http://127.0.0.1:81/hook, http://127.0.0.1:81/hook?wait=true"
    })
    void pastedUrlGetsAFixedVersion(String pasted, String expected) {
        HttpUrl url = DiscordKind.endpoint(HttpUrl.parse(pasted));

        assertThat(url + url.target()).isEqualTo(expected);
    }

    @Test
    void delayIsRightForAUrlWithoutAVersion() {
        JsonObject config = JsonObject.of("url", provider.url() + "/api/webhooks/1/secret?thread_id=busy");

        assertThat(context.send(kind(), config, Samples.trial())).isEqualTo(new Outcome.Retry("HTTP 429", 2500));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.25, 250", "0, 60, 2500", "1, 2, 0", "0, soon, 0"})
    void emptyBucketIsWaitedOut(String remaining, String resetAfter, long pauseMs) {
        MultiMap headers = HttpHeaders.headers()
                .add("X-RateLimit-Remaining", remaining)
                .add("X-RateLimit-Reset-After", resetAfter);

        assertThat(DiscordSender.pauseMs(new HttpReply(200, headers, Buffer.buffer())))
                .isEqualTo(pauseMs);
    }

    @Test
    void messageThatEmptiesTheBucketIsDelivered() {
        provider.answerNext(200, "{}", "X-RateLimit-Remaining", "0", "X-RateLimit-Reset-After", "0.01");

        assertThat(send(Samples.trial())).isEqualTo(Outcome.DELIVERED);
    }

    @ParameterizedTest
    @CsvSource({
        "400, 50035, Rejected",
        "400, 10003, Broken",
        "400, 160005, Rejected",
        "404, 0, Retry",
        "500, 10015, Retry",
        "401, 50027, Broken",
        "403, 50013, Retry",
        "403, 40333, Retry",
        "413, 40005, Rejected"
    })
    void codeDecidesTheOutcome(int status, int code, String outcome) {
        provider.answerNext(status, JsonObject.of("code", code).encode());

        assertThat(send(Samples.trial()).toString()).startsWith(outcome);
    }

    @Test
    void deletedWebhookBreaksTheChannel() {
        assertThat(context.send(kind(), JsonObject.of("url", provider.url()), Samples.trial()))
                .isEqualTo(new Outcome.Broken("HTTP 404: Unknown Webhook"));
    }

    private static JsonObject embed(StandIn.Request request) {
        return request.json().getJsonArray("embeds").getJsonObject(0);
    }
}
