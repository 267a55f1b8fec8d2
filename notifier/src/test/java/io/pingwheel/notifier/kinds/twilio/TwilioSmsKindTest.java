package io.pingwheel.notifier.kinds.twilio;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TwilioSmsKindTest extends HttpKindContract {
    private static final String ACCOUNT = "AC" + "0".repeat(32);

    @Override
    protected ChannelKind kind() {
        return new TwilioSmsKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of(
                "base_url",
                url,
                "account_sid",
                ACCOUNT,
                "token",
                "good",
                "from",
                "+1 (202) 555-0100",
                "to",
                "+44 (0)7700 900123");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!basic(ACCOUNT + ":good").equals(request.headers().get("Authorization"))) {
            return new StandIn.Reply(401, "{\"code\": 20003}");
        }
        Map<String, String> form = postedForm(request);
        assertThat(request.path()).isEqualTo("/2010-04-01/Accounts/" + ACCOUNT + "/Messages.json");
        assertThat(form).containsEntry("To", "+447700900123");
        assertThat(form.getOrDefault("From", form.get("MessagingServiceSid"))).matches("\\+12025550100|MG0{32}");
        assertThat(form.get("Body")).hasSizeBetween(1, 1600);
        return new StandIn.Reply(201, "{\"status\": \"queued\"}");
    }

    @Override
    protected String shown(StandIn.Request request) {
        return String.valueOf(request.form().get("Body"));
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.form()).containsOnlyKeys("To", "From", "Body");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                broken(400, "{'code': 21610, 'message': 'Unsubscribed'}", "HTTP 400: 21610 Unsubscribed"),
                broken(400, "{'code': 21211}", "HTTP 400: 21211"),
                retried(401, "{'code': 20003}", "HTTP 401: 20003", 0),
                rejected(400, "{'code': 21606}", "HTTP 400: 21606"),
                rejected(400, "{'code': 21617}", "HTTP 400: 21617"),
                retried(429, "{'code': 20429}", "HTTP 429: 20429", 1000));
    }

    @Test
    void messagingServiceHasItsOwnParameter() {
        sendWith(JsonObject.of("from", "MG" + "0".repeat(32)), Samples.trial());
        assertThat(provider.last().form()).containsOnlyKeys("To", "MessagingServiceSid", "Body");
    }

    @Test
    void outputCanBeLeftOut() {
        sendWith(JsonObject.of("output", "omit"), Samples.down("Backup", "disk full"));
        assertThat(shown(provider.last())).contains("Backup").doesNotContain("disk full");
    }
}
