package io.pingwheel.core.check;

import io.pingwheel.core.ping.Signal;
import java.util.Arrays;

/**
 * Reads a ping's signal from its text. Each list holds case-sensitive keywords separated by commas.
 *
 * @param inSubject applies to the subject of a mail
 * @param inMailBody applies to the text of a mail
 * @param inHttpBody applies to the body of an HTTP ping
 * @param failByDefault a text with no keyword is a failure instead of being ignored
 */
public record KeywordFilter(
        String startKeywords,
        String successKeywords,
        String failureKeywords,
        boolean inSubject,
        boolean inMailBody,
        boolean inHttpBody,
        boolean failByDefault) {
    public static final KeywordFilter NONE = new KeywordFilter("", "", "", false, false, false, false);

    public boolean appliesToMail() {
        return inSubject || inMailBody;
    }

    public Signal classify(String text) {
        if (matches(failureKeywords, text)) {
            return Signal.FAIL;
        }
        if (matches(successKeywords, text)) {
            return Signal.SUCCESS;
        }
        if (matches(startKeywords, text)) {
            return Signal.START;
        }
        return failByDefault ? Signal.FAIL : Signal.IGNORED;
    }

    private static boolean matches(String keywords, String text) {
        return Arrays.stream(keywords.split(","))
                .map(String::strip)
                .anyMatch(keyword -> !keyword.isEmpty() && text.contains(keyword));
    }
}
