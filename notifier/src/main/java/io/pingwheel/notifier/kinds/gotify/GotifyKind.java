package io.pingwheel.notifier.kinds.gotify;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.json.JsonObject;

/** Pushes plain text. */
public final class GotifyKind extends HttpKind {
    private static final Field BASE_URL = Field.of("base_url", "Server", new Field.Url())
            .help("The address of your Gotify server, such as https://gotify.example.org.");
    private static final Field TOKEN =
            Field.token("token", "Application token").help("Create an application under Apps, and copy its token.");
    private static final Field PRIORITY = Field.of("priority", "Priority when down", new Field.Whole(0, 10))
            .orElse("8")
            .help("On Android, 4 and above make a sound, and 8 and above pop up.");
    private static final Field PRIORITY_UP = Field.of("priority_up", "Priority otherwise", new Field.Whole(0, 10))
            .orElse("5")
            .help("For recoveries, warnings and tests.");

    public GotifyKind() {
        super("gotify", "Gotify", new Rate(5, 3000), BASE_URL, TOKEN, PRIORITY, PRIORITY_UP);
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        JsonObject body = new JsonObject()
                .put("title", message.title())
                .put("message", TextLayout.PLAIN.withoutTitle().render(message))
                .put("priority", config.number(message.tone() == Message.Tone.DOWN ? PRIORITY : PRIORITY_UP))
                .put(
                        "extras",
                        JsonObject.of(
                                "client::notification", JsonObject.of("click", JsonObject.of("url", message.link()))));
        return HttpCall.postJson(config.url(BASE_URL, "/message"), body).header("X-Gotify-Key", config.text(TOKEN));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        return Outcomes.of(reply, Outcomes.member(reply, "errorDescription"));
    }
}
