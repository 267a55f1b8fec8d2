package io.pingwheel.notifier.kinds.apprise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class AppriseKindTest extends HttpKindContract {
    @Override
    protected ChannelKind kind() {
        return new AppriseKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("url", url + "/notify/ops");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        JsonObject body = postedJson(request);
        assertThat(body.getString("body")).isNotEmpty();
        assertThat(body.getString("type")).isIn("info", "success", "warning", "failure");
        boolean hasTargets = request.path().equals(body.containsKey("urls") ? "/notify/" : "/notify/ops");
        return new StandIn.Reply(hasTargets ? 200 : 204, "");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().getString("format")).isEqualTo("text");
        assertThat(shown(request)).doesNotContainPattern("@[\\w*]|<[\\w!@]");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                retried(424, "", "HTTP 424: a target failed, or none has the tag", 60_000),
                retried(202, "", "HTTP 202", 0),
                rejected(431, "", "HTTP 431: too large"));
    }

    @Test
    void unknownKeyIsNoSuccess() {
        assertThat(sendWith(JsonObject.of("url", provider.url() + "/notify/other"), Samples.trial()))
                .isEqualTo(new Outcome.Retry("HTTP 204: Apprise has no valid URL to send to"));
    }

    @Test
    void serversAddressIsEnoughWithAppriseUrls() {
        assertThat(sendWith(JsonObject.of("url", provider.url(), "urls", "pbul://token"), Samples.trial()))
                .isEqualTo(Outcome.DELIVERED);
    }

    @Test
    void channelWithoutTargetsIsRefused() {
        assertThatThrownBy(() -> sendWith(JsonObject.of("url", provider.url()), Samples.trial()))
                .hasMessageContaining("urls is required");
    }
}
