package io.pingwheel.notifier.kinds.googlechat;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;

class GoogleChatKindTest extends HttpKindContract {
    @Override
    protected ChannelKind kind() {
        return new GoogleChatKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("url", url + "/v1/spaces/A/messages?key=k&token=good%3D");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!"good=".equals(request.query().get("token"))) {
            return new StandIn.Reply(401, "");
        }
        assertThat(request.body().length()).isLessThanOrEqualTo(32_000);
        assertThat(postedJson(request)
                        .getJsonArray("cardsV2")
                        .getJsonObject(0)
                        .getJsonObject("card")
                        .getJsonArray("sections"))
                .isNotEmpty();
        return new StandIn.Reply(200, "{\"name\": \"spaces/A/messages/1\"}");
    }

    /** Google does not say which links it takes, so one to a host without a dot is not relied on. */
    @Override
    protected String shown(StandIn.Request request) {
        return request.body().toString().replaceAll("href=\\\\\"" + URL_WITHOUT_DOT, "");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().containsKey("text")).isFalse();
        assertThat(shown(request)).doesNotContain("<users/", "<b>&<").contains("&lt;users/all&gt;");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                rejected(400, "{'error': {'message': 'API key not valid.'}}", "HTTP 400: API key not valid."),
                rejected(400, "{'error': {'message': 'Invalid JSON'}}", "HTTP 400: Invalid JSON"),
                retried(403, "{'error': {'message': 'Denied'}}", "HTTP 403: Denied", 0),
                retried(429, "", "HTTP 429", 1000));
    }
}
