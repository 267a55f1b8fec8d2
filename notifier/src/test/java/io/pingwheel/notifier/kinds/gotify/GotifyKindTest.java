package io.pingwheel.notifier.kinds.gotify;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class GotifyKindTest extends HttpKindContract {
    @Override
    protected ChannelKind kind() {
        return new GotifyKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("base_url", url + "/gotify/", "token", "good");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!"good".equals(request.headers().get("X-Gotify-Key"))) {
            return new StandIn.Reply(401, "");
        }
        assertThat(request.path()).isEqualTo("/gotify/message");
        assertThat(postedJson(request).getString("message")).isNotEmpty();
        return new StandIn.Reply(200, "{\"id\": 1}");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(shown(request)).doesNotContain("text/markdown");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                retried(401, "{'errorDescription': 'bad token'}", "HTTP 401: bad token", 0),
                rejected(400, "", "HTTP 400"));
    }

    @Test
    void downHasItsOwnPriority() {
        send(Samples.down("Backup", ""));
        send(Samples.up("Backup"));
        assertThat(provider.requests())
                .map(request -> request.json().getInteger("priority"))
                .containsExactly(8, 5);
    }
}
