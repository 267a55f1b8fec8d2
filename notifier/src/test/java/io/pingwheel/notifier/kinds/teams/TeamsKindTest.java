package io.pingwheel.notifier.kinds.teams;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class TeamsKindTest extends HttpKindContract {
    @Override
    protected ChannelKind kind() {
        return new TeamsKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("url", url + "/workflows/1/triggers/manual/paths/invoke?sp=%2Ftriggers&sig=good");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!"good".equals(request.query().get("sig"))
                || !"/triggers".equals(request.query().get("sp"))) {
            return new StandIn.Reply(401, "");
        }
        assertThat(request.body().length()).isLessThanOrEqualTo(28_000);
        assertThat(postedJson(request).getString("type")).isEqualTo("message");
        JsonObject attachment = request.json().getJsonArray("attachments").getJsonObject(0);
        assertThat(attachment.getString("contentType")).isEqualTo("application/vnd.microsoft.card.adaptive");
        assertThat(attachment.getJsonObject("content").getString("type")).isEqualTo("AdaptiveCard");
        assertThat(attachment.getJsonObject("content").getJsonArray("body")).isNotEmpty();
        return new StandIn.Reply(202, "");
    }

    /** A button for a host without a dot may do nothing, and does not show its address. */
    @Override
    protected String shown(StandIn.Request request) {
        return request.body().toString().replaceAll("\"url\":\"" + URL_WITHOUT_DOT, "");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(shown(request)).contains("TextRun").doesNotContain("\"TextBlock\"", "FactSet", "entities");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                rejected(
                        400,
                        "{'error': {'code': 'WorkflowTriggerIsNotEnabled'}}",
                        "HTTP 400: WorkflowTriggerIsNotEnabled"),
                rejected(400, "{'error': 'odd'}", "HTTP 400"),
                retried(
                        200,
                        "Microsoft Teams endpoint returned HTTP error 429 with ContextId 1",
                        "HTTP 200: Microsoft Teams endpoint returned HTTP error 429",
                        0),
                retried(429, "", "HTTP 429", 1000));
    }

    @Test
    void dateFunctionsStayText() {
        send(Samples.down("{{{DATE(2020-01-01T00:00:00Z)}}", ""));
        assertThat(shown(provider.last())).contains("DATE(").doesNotContain("{{");
    }

    @Test
    void digestOfTheShortestNamesFits() {
        assertThat(send(Samples.digest(500, "a"))).isEqualTo(Outcome.DELIVERED);
    }
}
