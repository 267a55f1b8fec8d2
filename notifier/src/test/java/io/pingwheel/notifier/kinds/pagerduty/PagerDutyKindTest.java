package io.pingwheel.notifier.kinds.pagerduty;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.ChannelContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagerDutyKindTest extends ChannelContract {
    private static final String KEY = "0123456789abcdef".repeat(2);

    /** The severity of each open alert, by its key. */
    private final Map<String, String> open = new ConcurrentHashMap<>();

    @Override
    protected ChannelKind kind() {
        return new PagerDutyKind();
    }

    @Override
    protected JsonObject config(String providerUrl) {
        return JsonObject.of("routing_key", KEY, "base_url", providerUrl + "/v2/enqueue");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        JsonObject event = request.json();
        assertThat(request.path()).isEqualTo("/v2/enqueue");
        if (!KEY.equals(event.getString("routing_key"))) {
            return new StandIn.Reply(400, "Invalid routing key");
        }
        assertThat(event.getString("dedup_key")).hasSizeBetween(1, 255);
        assertThat(event.getString("event_action")).isIn("trigger", "resolve");
        if (event.getString("event_action").equals("resolve")) {
            open.remove(event.getString("dedup_key"));
        } else {
            JsonObject payload = event.getJsonObject("payload");
            assertThat(payload.getString("summary")).hasSizeBetween(1, 1024);
            assertThat(payload.getString("source")).isNotEmpty();
            assertThat(payload.getString("severity")).isIn("critical", "error", "warning", "info");
            open.putIfAbsent(event.getString("dedup_key"), payload.getString("severity"));
        }
        return new StandIn.Reply(202, "{\"status\": \"success\"}");
    }

    /** PagerDuty has no markup, so the text arrives as it is. */
    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().getJsonObject("payload").getString("summary")).contains(Samples.HOSTILE);
    }

    @Test
    void recoveryResolvesTheAlertUnderTheUniqueKey() {
        send(Samples.down("Backup", ""));
        assertThat(open).isEqualTo(Map.of(UniqueKey.of(Samples.CHECK), "critical"));

        send(Samples.up("Renamed"));

        assertThat(open).isEmpty();
    }

    @Test
    void warningsDoNotSwallowAnOutage() {
        send(Samples.slow("Backup"));
        send(Samples.channelDisabled("Ops"));
        send(Samples.down("Backup", ""));

        assertThat(open.values()).containsExactlyInAnyOrder("warning", "warning", "critical");
    }

    @Test
    void trialLeavesNothingOpen() {
        send(Samples.trial());

        assertThat(provider.requests())
                .extracting(each -> each.json().getString("event_action"))
                .containsExactly("trigger", "resolve");
        assertThat(open).isEmpty();
    }

    @Test
    void refusedKeyIsNamedAndDisablesNothing() {
        assertThat(context.send(kind(), config(provider.url()).put("routing_key", "f".repeat(32)), Samples.trial()))
                .isEqualTo(new Outcome.Rejected("HTTP 400: Invalid routing key"));
    }

    @ParameterizedTest
    @CsvSource({"400, Rejected", "403, Retry", "404, Retry", "429, waitMs=30000"})
    void statusDecidesTheOutcome(int status, String outcome) {
        provider.answerNext(status, "{\"message\": \"No\", \"errors\": [\"summary\"]}");

        assertThat(send(Samples.trial()).toString()).contains(outcome);
    }
}
