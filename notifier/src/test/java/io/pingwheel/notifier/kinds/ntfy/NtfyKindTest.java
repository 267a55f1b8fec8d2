package io.pingwheel.notifier.kinds.ntfy;

import static java.nio.charset.StandardCharsets.UTF_8;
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

class NtfyKindTest extends ChannelContract {
    @Override
    protected ChannelKind kind() {
        return new NtfyKind();
    }

    @Override
    protected JsonObject config(String providerUrl) {
        return JsonObject.of("url", providerUrl, "topic", "jobs", "token", "tk_secret");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!"Bearer tk_secret".equals(request.headers().get("Authorization"))) {
            return new StandIn.Reply(403, "{\"code\": 40301, \"error\": \"forbidden\"}");
        }
        assertThat(request.path()).isEqualTo("/");
        assertThat(request.body().length()).isLessThan(8192);
        assertThat(request.json().getString("topic")).matches("[\\w-]{1,64}");
        assertThat(request.json().getInteger("priority")).isBetween(1, 5);
        assertThat(request.json().getString("message").getBytes(UTF_8)).hasSizeBetween(1, 4095);
        return new StandIn.Reply(200, "{\"event\": \"message\"}");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().getBoolean("markdown", false)).isFalse();
        assertThat(request.json().getJsonArray("tags")).containsExactly("red_circle");
    }

    @Test
    void eachDirectionHasItsPriority() {
        JsonObject config = config(provider.url()).put("priority", 5).put("priority_up", "1");

        context.send(kind(), config, Samples.down("Backup", ""));
        context.send(kind(), config, Samples.up("Backup"));

        assertThat(provider.requests())
                .extracting(each -> each.json().getInteger("priority"))
                .containsExactly(5, 1);
    }

    @Test
    void topicsUrlServesAsTheServer() {
        assertThat(context.send(kind(), config(provider.url() + "/jobs"), Samples.trial()))
                .isEqualTo(Outcome.DELIVERED);
    }

    @Test
    void missingTokenIsRetried() {
        assertThat(context.send(kind(), config(provider.url()).putNull("token"), Samples.trial()))
                .isEqualTo(new Outcome.Retry("HTTP 403: forbidden"));
    }

    @ParameterizedTest
    @CsvSource({
        "40010, Broken",
        "40014, Rejected",
        "40101, Retry",
        "41303, Rejected",
        "42901, waitMs=5000]",
        "42908, waitMs=900000]"
    })
    void codeDecidesTheOutcome(int code, String outcome) {
        provider.answerNext(code / 100, JsonObject.of("code", code).encode());

        assertThat(send(Samples.trial()).toString()).contains(outcome);
    }
}
