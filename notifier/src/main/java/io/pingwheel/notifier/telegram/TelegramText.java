package io.pingwheel.notifier.telegram;

import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Fit;
import io.pingwheel.notifier.channel.Links;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.TextLayout;

/** A message's parts, cut so that together they fit. Telegram counts what is shown, and not tags or entities. */
record TelegramText(String title, String body, String output, String link) {
    private static final int LENGTH_MAX = 4096;
    private static final int OUTPUT_ROOM_MIN = 1000;

    static TelegramText of(Message message) {
        String title = Escapes.mentions(message.title());
        int room = LENGTH_MAX
                - title.length()
                - message.link().length()
                - TextLayout.LINK_LABEL.length()
                - "\n\n\n".length();
        String body = Fit.start(message.textWithFacts(), Escapes::mentions, Fit::chars, room - OUTPUT_ROOM_MIN);
        String output = Fit.end(message.output(), Escapes::mentions, Fit::chars, room - body.length());
        return new TelegramText(title, body, output, message.link());
    }

    String html() {
        return "<b>" + Escapes.angles(title) + "</b>\n" + Escapes.angles(body) + "\n"
                + (output.isBlank() ? "" : "<pre>" + Escapes.angles(output) + "</pre>\n")
                + Links.html(link);
    }

    String plain() {
        return title + "\n" + body + "\n" + (output.isBlank() ? "" : output + "\n") + link;
    }
}
