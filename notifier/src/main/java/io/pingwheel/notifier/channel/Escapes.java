package io.pingwheel.notifier.channel;

import java.util.regex.Pattern;

/** Ways to keep users' text inert that several providers share. */
public final class Escapes {
    private static final Pattern MARKDOWN = Pattern.compile("[\\\\`*_~|\\[\\]<>#&]|(?m)^[-+=]|(?m)(?<=^\\d{1,9})[.)]");

    private Escapes() {}

    /** For HTML text, and for Slack's and Google Chat's control characters. */
    public static String angles(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** For HTML text and for attributes in double quotes. */
    public static String html(String text) {
        return angles(text).replace("\"", "&quot;");
    }

    /** Puts a backslash before whatever could start Markdown. */
    public static String markdown(String text) {
        return MARKDOWN.matcher(text).replaceAll("\\\\$0");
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
