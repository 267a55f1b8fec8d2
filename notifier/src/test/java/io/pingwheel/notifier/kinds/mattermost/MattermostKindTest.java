package io.pingwheel.notifier.kinds.mattermost;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class MattermostKindTest extends HttpKindContract {
    @Override
    protected ChannelKind kind() {
        return new MattermostKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("url", url + "/hooks/good");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!request.path().equals("/hooks/good")) {
            return new StandIn.Reply(400, "{\"id\": \"web.incoming_webhook.invalid.app_error\"}");
        }
        assertThat(postedJson(request).getString("text")).hasSizeBetween(1, 16_383);
        return new StandIn.Reply(200, "ok");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        String text = request.json().getString("text");
        assertThat(text).doesNotContainPattern("@\\w|<!");
        assertThat(text.replaceAll("(?s)\n```\n.*?\n```\n|\\\\.", "")).doesNotContain("[x]", "`", "<", "~", "_");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(rejected(400, "{'id': 'parse'}", "HTTP 400: parse"), retried(501, "", "HTTP 501", 0));
    }

    @Test
    void invalidWebhookMayBeADatabaseError() {
        assertThat(sendWith(JsonObject.of("url", provider.url() + "/hooks/gone"), Samples.trial()))
                .isInstanceOf(Outcome.Rejected.class);
    }
}
