package io.pingwheel.notifier.channel;

import java.util.function.UnaryOperator;

/**
 * Lays a message out as one text: title, reason, facts, output and link. When it is too long, the output loses its
 * start, and the rest is cut only to leave the output some room. Each function renders one part, escapes included.
 */
public record TextLayout(
        UnaryOperator<String> title,
        UnaryOperator<String> text,
        UnaryOperator<String> output,
        UnaryOperator<String> link) {
    public static final String LINK_LABEL = "Open in Pingwheel";

    /** For providers that read no markup. */
    public static final TextLayout PLAIN =
            new TextLayout(title -> title + "\n", text -> text, output -> "\n\n" + output, link -> "\n\n" + link);

    private static final int OUTPUT_ROOM_MIN = 520;

    /** Markdown, whose dialects differ in how text is escaped outside a code block. */
    public static TextLayout markdown(UnaryOperator<String> escape) {
        return new TextLayout(
                title -> "**" + escape.apply(Escapes.mentions(title.strip())) + "**\n",
                text -> escape.apply(Escapes.mentions(text)),
                output -> "\n" + Escapes.codeBlock(Escapes.mentions(output)),
                link -> "\n[" + LINK_LABEL + "](" + link + ")");
    }

    /** For a provider that has a field for the title. */
    public TextLayout withoutTitle() {
        return new TextLayout(any -> "", text, output, link);
    }

    /** For a provider that has a field for the link. */
    public TextLayout withoutLink() {
        return new TextLayout(title, text, output, any -> "");
    }

    /** This layout with one more escape over all of the users' text. */
    public TextLayout escaping(UnaryOperator<String> escape) {
        return new TextLayout(
                part -> title.apply(escape.apply(part)),
                part -> text.apply(escape.apply(part)),
                part -> output.apply(escape.apply(part)),
                link);
    }

    /** Renders the whole message, for a provider whose limit is larger than any message. */
    public String render(Message message) {
        return render(message, Integer.MAX_VALUE);
    }

    /** Renders the message in at most the given length, counted by {@link TextLimits#chars}. */
    public String render(Message message, int lengthMax) {
        String head = title.apply(message.title());
        String foot = link.apply(message.link());
        int room = lengthMax - head.length() - foot.length();
        boolean hasOutput = !message.output().isBlank();
        String body = TextLimits.start(
                message.textWithFacts(), text, TextLimits::chars, hasOutput ? room - OUTPUT_ROOM_MIN : room);
        return head
                + body
                + (hasOutput ? TextLimits.end(message.output(), output, TextLimits::chars, room - body.length()) : "")
                + foot;
    }
}
