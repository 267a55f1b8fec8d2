package io.pingwheel.ingest.mail;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/**
 * Extracts the text of an HTML part as Healthchecks does, by removing the markup without putting a space in its place. It makes
 * one pass and builds no tree, since the tree of a message full of tags would take gigabytes.
 */
final class HtmlText {
    private static final Pattern MARKUP =
            Pattern.compile("<(?:(!--)|(script|style)(?=[\\s/>])|[a-z/!?])", Pattern.CASE_INSENSITIVE);
    private static final Pattern COMMENT_END = Pattern.compile("-->");
    private static final Pattern SCRIPT_END = Pattern.compile("</script\\s*+>", Pattern.CASE_INSENSITIVE);
    private static final Pattern STYLE_END = Pattern.compile("</style\\s*+>", Pattern.CASE_INSENSITIVE);
    private static final Pattern SPACES = Pattern.compile("\\s+", Pattern.UNICODE_CHARACTER_CLASS);

    private HtmlText() {}

    static String of(String html) {
        StringBuilder text = new StringBuilder();
        Matcher markup = MARKUP.matcher(html);
        int from = 0;
        while (markup.find(from)) {
            text.append(html, from, markup.start());
            String hidden = markup.group(2);
            if (markup.group(1) != null) {
                from = after(COMMENT_END, html, markup.start());
            } else if (hidden != null) {
                from = after(hidden.equalsIgnoreCase("script") ? SCRIPT_END : STYLE_END, html, markup.end());
            } else {
                from = afterTag(html, markup.end());
            }
        }
        text.append(html, from, html.length());
        return SPACES.matcher(Parser.unescapeEntities(text.toString(), false))
                .replaceAll(" ")
                .strip();
    }

    private static int after(Pattern end, String html, int from) {
        Matcher matcher = end.matcher(html);
        return matcher.find(from) ? matcher.end() : html.length();
    }

    /** A quoted attribute value may hold the character that ends a tag. */
    private static int afterTag(String html, int from) {
        boolean valueIsNext = false;
        int at = from;
        while (at < html.length() && html.charAt(at) != '>') {
            char next = html.charAt(at);
            if (valueIsNext && (next == '"' || next == '\'')) {
                at = Math.max(at, html.indexOf(next, at + 1));
            }
            valueIsNext = next == '=' || (valueIsNext && Character.isWhitespace(next));
            at++;
        }
        return Math.min(at + 1, html.length());
    }
}
