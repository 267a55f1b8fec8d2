package io.pingwheel.notifier.kinds.rocketchat;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;

class RocketChatKindTest extends HttpKindContract {
    @Override
    protected ChannelKind kind() {
        return new RocketChatKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("url", url + "/hooks/id/good");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!request.path().equals("/hooks/id/good")) {
            return new StandIn.Reply(404, "{\"success\": false}");
        }
        assertThat(postedJson(request).getString("text")).hasSizeBetween(1, 5000);
        return new StandIn.Reply(200, "{\"success\": true}");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        String text = request.json().getString("text");
        assertThat(text).doesNotContainPattern("@\\w");
        assertThat(text.replaceAll("(?s)\n```\n.*?\n```\n|\\\\[*_~`#]", ""))
                .doesNotContain("[x](", "`", "<b", "~", "_");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                retried(200, "{'success': false, 'error': 'script'}", "HTTP 200: script", 0),
                rejected(400, "{'error': 'size'}", "HTTP 400: size"),
                retried(503, "{'success': false, 'error': 'Service Unavailable'}", "HTTP 503: Service Unavailable", 0),
                broken(
                        404,
                        "{'success': false, 'error': 'Invalid integration id or token provided.'}",
                        "HTTP 404: Invalid integration id or token provided."));
    }
}
