package io.pingwheel.notifier.kinds.telegram;

import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Links;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Shortening;
import io.pingwheel.notifier.channel.TextLayout;

/** A message's parts, cut so that together they fit. Telegram counts what is shown, and not tags or entities. */
record TelegramText(String title, String body, String output, String link) {
    private static final int LENGTH_MAX = 4096;

    static TelegramText of(Message message) {
        // The link is shown as its address or as its label.
        int room = LENGTH_MAX - TextLayout.LINK_LABEL.length();
        return whole(Shortening.toFit(message, shorter -> whole(shorter).plain().length() <= room));
    }

    private static TelegramText whole(Message message) {
        return new TelegramText(
                Escapes.mentions(message.title()),
                Escapes.mentions(message.textWithFacts()),
                Escapes.mentions(message.output()),
                message.link());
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
