package io.pingwheel.notifier.delivery;

import io.pingwheel.core.Text;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.TextLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Prepares a check's description for an alert: it is shortened, its ping URLs are hidden, and its links are kept. */
final class AlertDescription {
    private static final int LENGTH_MAX = 800;

    /** Every provider has room for this much. Links that end later are repeated in front, where no cut reaches them. */
    private static final int SAFE_LENGTH = 200;

    private static final int LINKS_MAX = 3;
    private static final int LINKS_LENGTH_MAX = 500;

    /** A secret is recognised by its start, since the stored description may end in the middle of one. */
    private static final int SECRET_START_LENGTH = 8;

    private static final String HIDDEN = "(hidden)";
    private static final String URL_CHARACTER = "[^\\s<>\"`]";
    private static final Pattern LINK = Pattern.compile("(?i)(runbook\\W{0,8})?(https?://" + URL_CHARACTER + "+)");

    private AlertDescription() {}

    static Message.Description of(String description, UUID check, String pingKey) {
        if (description.isBlank()) {
            return Message.Description.NONE;
        }
        String text = withoutSecrets(Text.readable(description), check, pingKey)
                .replaceAll("\\n\\s*\\n", "\n")
                .strip();
        return new Message.Description(TextLimits.start(text, LENGTH_MAX), linksAtRisk(text));
    }

    private static String withoutSecrets(String text, UUID check, String pingKey) {
        String secret = startOf(check.toString()) + (pingKey.isEmpty() ? "" : "|" + startOf(pingKey));
        String anyCheck = "ping/\\p{XDigit}{8}-";
        return text.replaceAll(
                        "(?i)https?://" + URL_CHARACTER + "*?(?:" + secret + "|" + anyCheck + ")" + URL_CHARACTER + "*",
                        HIDDEN)
                .replaceAll("(?i)(?:" + secret + ")[\\w-]*", HIDDEN);
    }

    private static String startOf(String secret) {
        return Pattern.quote(Text.start(secret, SECRET_START_LENGTH));
    }

    /** Finds the links that a provider's limit could cut off. Those that are called a runbook come first. */
    private static String linksAtRisk(String text) {
        List<MatchResult> found = LINK.matcher(text)
                .results()
                .filter(link -> link.end() > SAFE_LENGTH && !link.group().endsWith("…"))
                .sorted(Comparator.comparing(link -> !link.group().matches("(?is).*runbook.*")))
                .toList();
        List<String> links = new ArrayList<>();
        int length = 0;
        for (MatchResult each : found) {
            String link = withoutPunctuation(each.group(2));
            if (links.size() < LINKS_MAX && length + link.length() <= LINKS_LENGTH_MAX && !links.contains(link)) {
                links.add(link);
                length += link.length() + 1;
            }
        }
        return String.join(" ", links);
    }

    /** A closing bracket belongs to the link only if the link also opens one. */
    private static String withoutPunctuation(String link) {
        return link.replaceFirst(link.contains("(") ? "[.,;:!?'\\]]+$" : "[.,;:!?'\\])]+$", "");
    }
}
