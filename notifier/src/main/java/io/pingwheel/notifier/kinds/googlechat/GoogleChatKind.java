package io.pingwheel.notifier.kinds.googlechat;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.Links;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;

/** Posts a card, because a card's HTML can be escaped and the markup of a text message cannot. */
public final class GoogleChatKind extends HttpKind {
    private static final Field URL = Field.secretUrl("Webhook URL")
            .help("In the space's menu, add a webhook under Apps & integrations, and copy its link.");
    private static final TextLayout LAYOUT = new TextLayout(
                    title -> "<b>" + title + "</b><br>",
                    text -> text,
                    output -> "<br><br>" + output,
                    link -> "<br><br>" + Links.html(link))
            .escaping(text -> Escapes.angles(text).replace("\n", "<br>"));

    public GoogleChatKind() {
        super("googlechat", "Google Chat", Rate.oneEvery(Duration.ofSeconds(1)), URL);
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        JsonObject widget = JsonObject.of("textParagraph", JsonObject.of("text", LAYOUT.render(message)));
        JsonObject card = JsonObject.of("sections", JsonArray.of(JsonObject.of("widgets", JsonArray.of(widget))));
        return HttpCall.postJson(
                config.url(URL),
                JsonObject.of(
                        "fallbackText", message.title().replace("<", "<\u200b"),
                        "cardsV2", JsonArray.of(JsonObject.of("cardId", "alert", "card", card))));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        return Outcomes.of(reply, errorMember(reply, "message"));
    }
}
