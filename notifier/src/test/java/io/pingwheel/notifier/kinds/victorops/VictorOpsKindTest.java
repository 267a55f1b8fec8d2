package io.pingwheel.notifier.kinds.victorops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class VictorOpsKindTest extends HttpKindContract {
    private static final String PATH = "/integrations/generic/20131114/alert/good/";

    @Override
    protected ChannelKind kind() {
        return new VictorOpsKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("url", url + PATH + "ops");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!request.path().startsWith(PATH)) {
            return new StandIn.Reply(404, "");
        }
        assertThat(postedJson(request).getString("message_type")).isIn("CRITICAL", "WARNING", "INFO", "RECOVERY");
        assertThat(request.json().getString("state_message")).hasSizeLessThanOrEqualTo(20_480);
        return new StandIn.Reply(200, "{\"result\": \"success\"}");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().getString("state_message")).contains(Samples.HOSTILE);
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(retried(200, "{'result': 'failure', 'message': 'no'}", "HTTP 200: no", 0));
    }

    @Test
    void onlyDownAndUpTouchTheChecksIncident() {
        String key = UniqueKey.of(Samples.CHECK);
        Message slow = Samples.slow("Backup");
        List.of(Samples.down("Backup", ""), slow, Samples.up("Backup")).forEach(this::send);
        assertThat(provider.requests())
                .map(request -> request.json().getString("message_type") + " "
                        + request.json().getString("entity_id"))
                .containsExactly("CRITICAL " + key, "INFO " + slow.id(), "RECOVERY " + key);
        assertThat(kind().digests()).isFalse();
    }

    @Test
    void placeholderForTheRoutingKeyIsRefused() {
        assertThatThrownBy(
                        () -> sendWith(JsonObject.of("url", provider.url() + PATH + "$routing_key"), Samples.trial()))
                .hasMessageContaining("must have your routing key");
    }
}
