package io.pingwheel.notifier.kinds.pushover;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PushoverKindTest extends HttpKindContract {
    private static final JsonObject EMERGENCY = JsonObject.of("priority", 2);

    @Override
    protected ChannelKind kind() {
        return new PushoverKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("base_url", url, "token", "good", "user_key", "me");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        Map<String, String> form = postedForm(request);
        if (!"good".equals(form.get("token"))) {
            return new StandIn.Reply(400, "{\"token\": \"invalid\", \"status\": 0}");
        }
        if (!request.path().startsWith("/1/receipts/cancel_by_tag/")) {
            assertThat(request.path()).isEqualTo("/1/messages.json");
            assertThat(form).containsEntry("user", "me");
            assertThat(form.get("message")).hasSizeBetween(1, 1024);
            assertThat(form.get("title")).hasSizeLessThanOrEqualTo(250);
            assertThat(form.get("url")).hasSizeLessThanOrEqualTo(512);
            assertThat(form.getOrDefault("url_title", "")).hasSizeLessThanOrEqualTo(100);
        }
        if ("2".equals(form.get("priority"))) {
            assertThat(Integer.parseInt(form.getOrDefault("retry", "0"))).isGreaterThanOrEqualTo(30);
            assertThat(Integer.parseInt(form.getOrDefault("expire", "0"))).isBetween(1, 10_800);
        }
        return new StandIn.Reply(200, "{\"status\": 1}");
    }

    @Override
    protected String shown(StandIn.Request request) {
        return request.form().toString();
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.form()).doesNotContainKey("html");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                broken(400, "{'user': 'invalid', 'errors': ['no such user']}", "HTTP 400: no such user"),
                rejected(400, "{'message': 'too long'}", "HTTP 400"),
                retried(500, "", "HTTP 500", 5000),
                broken(400, "{'token': 'invalid', 'status': 0}", "HTTP 400"),
                rejected(400, "{'user': 'me', 'status': 0}", "HTTP 400"),
                retried(200, "{'status': 0, 'errors': ['no']}", "HTTP 200: no", 5000),
                retried(429, "", "HTTP 429", 1000),
                retried(429, "{'status': 0}", "HTTP 429", 3_600_000));
    }

    @Test
    void recoveryCancelsTheEmergency() {
        String key = UniqueKey.of(Samples.CHECK);
        assertThat(sendWith(EMERGENCY, Samples.down("Backup", ""))).isEqualTo(Outcome.DELIVERED);
        assertThat(provider.last().form()).containsEntry("tags", key);
        assertThat(sendWith(EMERGENCY, Samples.up("Backup"))).isEqualTo(Outcome.DELIVERED);
        assertThat(provider.requests())
                .map(StandIn.Request::path)
                .containsExactly("/1/messages.json", "/1/receipts/cancel_by_tag/" + key + ".json", "/1/messages.json");
    }

    @Test
    void refusedCancellationDoesNotStopTheRecovery() {
        provider.answerNext(404, "");
        assertThat(sendWith(EMERGENCY, Samples.up("Backup"))).isEqualTo(Outcome.DELIVERED);
    }
}
