package io.pingwheel.notifier.kinds.matrix;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.core.net.PercentEncoding;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Duration;

/** Sends a room message. The transaction id is the message's, so the homeserver drops a repeat. */
public final class MatrixKind extends HttpKind {
    private static final Field BASE_URL = Field.of("base_url", "Homeserver", new Field.Url())
            .help("The address of the account's homeserver, such as https://matrix-client.matrix.org.");
    private static final Field TOKEN =
            Field.token("token", "Access token").help("The access token of an account that has joined the room.");
    private static final Field ROOM_ID = Field.matching(
                    "room_id", "Room ID", "!\\S{1,254}", "a room ID, which begins with !")
            .help("The internal ID in the room's advanced settings, such as !abc:example.org.");

    /** Servers that predate {@code m.mentions} look for {@code @room} in the plain body. */
    private static final TextLayout PLAIN = TextLayout.PLAIN.escaping(Escapes::mentions);

    private static final TextLayout HTML = new TextLayout(
                    title -> "<b>" + title + "</b>",
                    text -> "<p>" + text.replace("\n", "<br>") + "</p>",
                    output -> "<pre><code>" + output + "</code></pre>",
                    link -> "<a href=\"" + Escapes.html(link) + "\">" + TextLayout.LINK_LABEL + "</a>")
            .escaping(Escapes::angles);

    public MatrixKind() {
        super("matrix", "Matrix", new Rate(10, 5000), BASE_URL, TOKEN, ROOM_ID);
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        String path = "/_matrix/client/v3/rooms/" + PercentEncoding.encode(config.text(ROOM_ID))
                + "/send/m.room.message/" + message.id();
        JsonObject event = new JsonObject()
                .put("msgtype", "m.text")
                .put("body", PLAIN.render(message))
                .put("format", "org.matrix.custom.html")
                .put("formatted_body", HTML.render(message))
                .put("m.mentions", new JsonObject());
        return HttpCall.of(HttpMethod.PUT, config.url(BASE_URL, path), Buffer.buffer(event.encode()))
                .header("Content-Type", "application/json")
                .header("Authorization", "Bearer " + config.text(TOKEN));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        String detail = Outcomes.member(reply, "errcode") + " " + Outcomes.member(reply, "error");
        return withDelay(reply, detail, "retry_after_ms", Duration.ofMillis(1));
    }
}
