package io.pingwheel.notifier.channel;

import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Escapes that several providers share, which keep users' text from being read as markup or mentions. */
public final class Escapes {
    private static final Pattern MARKDOWN = Pattern.compile("[\\\\`*_~|\\[\\]<>#&]|(?m)^[-+=]|(?m)(?<=^\\d{1,9})[.)]");

    /** Matches a URL with none of the characters that could end a link or start a mention. */
    private static final Pattern PLAIN_URL =
            Pattern.compile("(?<![^\\s(])https?://[A-Za-z0-9-]+\\.[\\w.~:/?#=&%+,-]*[A-Za-z0-9/]");

    private Escapes() {}

    /** For HTML text, and for Slack's and Google Chat's control characters. */
    public static String angles(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** For HTML text and for attributes in double quotes. */
    public static String html(String text) {
        return angles(text).replace("\"", "&quot;");
    }

    /** Puts a backslash before whatever could start Markdown, outside plain URLs. */
    public static String markdown(String text) {
        return exceptUrls(text, part -> MARKDOWN.matcher(part).replaceAll("\\\\$0"));
    }

    /** Escapes everything but plain URLs. A chat turns those into links, and an escape would become part of the address. */
    public static String exceptUrls(String text, UnaryOperator<String> escape) {
        StringBuilder escaped = new StringBuilder();
        int end = 0;
        for (MatchResult url : PLAIN_URL.matcher(text).results().toList()) {
            escaped.append(escape.apply(text.substring(end, url.start()))).append(url.group());
            end = url.end();
        }
        return escaped + escape.apply(text.substring(end));
    }

    /** Puts a zero-width space after each {@code @}, so that it names nobody. */
    public static String mentions(String text) {
        return text.replace("@", "@\u200b");
    }

    /** A Markdown code block that the text cannot close. */
    public static String codeBlock(String text) {
        return "```\n" + text.replace("`", "`\u200b") + "\n```";
    }
}
