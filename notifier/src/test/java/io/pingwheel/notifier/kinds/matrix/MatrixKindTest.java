package io.pingwheel.notifier.kinds.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.support.HttpKindContract;
import io.pingwheel.notifier.support.Samples;
import io.pingwheel.notifier.support.StandIn;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

class MatrixKindTest extends HttpKindContract {
    private static final String ROOM = "/_matrix/client/v3/rooms/%21ops%3Aexample.org/send/m.room.message/";

    @Override
    protected ChannelKind kind() {
        return new MatrixKind();
    }

    @Override
    protected JsonObject config(String url) {
        return JsonObject.of("base_url", url + "/", "token", "good", "room_id", "!ops:example.org");
    }

    @Override
    protected StandIn.Reply answer(StandIn.Request request) {
        if (!"Bearer good".equals(request.headers().get("Authorization"))) {
            return new StandIn.Reply(401, "{\"errcode\": \"M_UNKNOWN_TOKEN\"}");
        }
        assertThat(request.method() + " " + request.path()).startsWith("PUT " + ROOM);
        assertThat(request.body().length()).isLessThan(64_000);
        assertThat(request.json().getString("msgtype")).isEqualTo("m.text");
        assertThat(request.json().getString("body")).isNotEmpty();
        return new StandIn.Reply(200, "{\"event_id\": \"$1\"}");
    }

    @Override
    protected void assertInert(StandIn.Request request) {
        assertThat(request.json().getJsonObject("m.mentions")).isEmpty();
        assertThat(request.json().getString("body")).doesNotContainPattern("@\\w");
        assertThat(request.json().getString("formatted_body")).doesNotContain("<b>&<", "<!", "<users");
    }

    @Override
    protected List<Meaning> meanings() {
        return List.of(
                retried(
                        429,
                        "{'errcode': 'M_LIMIT_EXCEEDED', 'retry_after_ms': 2500}",
                        "HTTP 429: M_LIMIT_EXCEEDED",
                        2500),
                retried(
                        403,
                        "{'errcode': 'M_FORBIDDEN', 'error': 'Not in room'}",
                        "HTTP 403: M_FORBIDDEN Not in room",
                        0),
                rejected(413, "", "HTTP 413"));
    }

    @Test
    void transactionIdIsTheMessageId() {
        Message message = Samples.up("Backup");
        send(message);
        assertThat(provider.last().path()).isEqualTo(ROOM + message.id());
    }
}
