package io.pingwheel.core;

import java.util.regex.Pattern;

/** Operations on users' text. Lengths count code points, so nothing here splits a character. */
public final class Text {
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

    private static final Pattern UNREADABLE = Pattern.compile("\\e\\[[0-?]*[ -/]*[@-~]|[\\p{Cc}\\p{Cs}&&[^\\n\\t]]");

    private Text() {}

    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** The first {@code lengthMax} characters. */
    public static String start(String text, int lengthMax) {
        if (text.length() <= lengthMax || length(text) <= lengthMax) {
            return text;
        }
        return text.substring(0, text.offsetByCodePoints(0, lengthMax));
    }

    /** The last {@code lengthMax} characters. */
    public static String end(String text, int lengthMax) {
        if (text.length() <= lengthMax || length(text) <= lengthMax) {
            return text;
        }
        return text.substring(text.offsetByCodePoints(text.length(), -lengthMax));
    }

    /** The text with line breaks and control characters turned into spaces, safe for a log line or a header. */
    public static String oneLine(String text) {
        return UNPRINTABLE.matcher(text).replaceAll(" ");
    }

    /** The text without terminal colours, control characters other than tab and line feed, or broken surrogates. */
    public static String readable(String text) {
        return UNREADABLE
                .matcher(text.replace("\r\n", "\n").replace('\r', '\n'))
                .replaceAll("");
    }

    /** Whether the text can be stored: it has no NUL and no half of a surrogate pair. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE);
    }
}
