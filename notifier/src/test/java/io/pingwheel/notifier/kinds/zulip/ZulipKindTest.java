package io.pingwheel.notifier.kinds.zulip;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ZulipKindTest extends HttpKindContract {
    @Override
    protected ChannelKind kind() {
        return new ZulipKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("base_url", url, "bot_email", "bot@example.org", "api_key", "good", "to", "#ops & dev");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!basic("bot@example.org:good").equals(request.headers().get("Authorization"))) {
            return new StandIn.Reply(401, "");
        }
        Map<String, String> form = postedForm(request);
        assertThat(request.path()).isEqualTo("/api/v1/messages");
        assertThat(form.get("content")).hasSizeBetween(1, 10_000);
        if (!"direct".equals(form.get("type"))) {
            assertThat(form).containsEntry("type", "stream").containsEntry("to", "ops & dev");
            assertThat(form.get("topic")).hasSizeBetween(1, 60);
        }
        return new StandIn.Reply(200, "{\"result\": \"success\"}");
    }

    @Override
    protected String shown(StandIn.Request request) {
        return String.valueOf(request.form().get("content"));
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(shown(request).replaceAll("(?s)\n```\n.*?\n```\n", ""))
                .doesNotContain("@*", "**all", "[x]", "`", "<", "~", "$");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                retried(429, "{'code': 'RATE_LIMIT_HIT', 'retry-after': 2.5}", "HTTP 429", 2500),
                broken(400, "{'code': 'STREAM_DOES_NOT_EXIST', 'msg': 'No channel'}", "HTTP 400: No channel"),
                broken(401, "{'code': 'USER_DEACTIVATED'}", "HTTP 401"),
                broken(401, "{'code': 'REALM_DEACTIVATED'}", "HTTP 401"),
                retried(401, "{'code': 'UNAUTHORIZED', 'msg': 'Invalid API key'}", "HTTP 401: Invalid API key", 0),
                rejected(400, "{'code': 'BAD_REQUEST'}", "HTTP 400"));
    }

    @Test
    void directMessageListsItsRecipients() {
        sendWith(JsonObject.of("type", "direct", "to", "a@example.org, b@example.org"), Samples.trial());
        assertThat(provider.last().form()).containsEntry("to", "[\"a@example.org\",\"b@example.org\"]");
        sendWith(JsonObject.of("type", "direct", "to", "9,10"), Samples.trial());
        assertThat(provider.last().form()).containsEntry("to", "[9,10]");
    }
}
