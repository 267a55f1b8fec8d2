package io.pingwheel.agent.format;

import io.pingwheel.agent.probe.BodyRule;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns a basic regular expression of grep into RE2's syntax. */
final class GrepPattern {
    private static final Pattern TOKEN = Pattern.compile("\\[\\^?+]?+(?:\\[:\\w+:]|[^]])*+]|\\\\.|.", Pattern.DOTALL);
    private static final Set<String> STARTS = Set.of("", "^", "\\(", "\\|");

    private GrepPattern() {}

    /** Throws {@link IllegalArgumentException} with the cause. */
    static BodyRule rule(String written, boolean wanted) {
        List<String> tokens =
                TOKEN.matcher(written).results().map(token -> token.group()).toList();
        StringBuilder pattern = new StringBuilder();
        for (int i = 0; i < tokens.size(); i++) {
            pattern.append(translate(
                    tokens.get(i), i == 0 ? "" : tokens.get(i - 1), i + 1 == tokens.size() ? "" : tokens.get(i + 1)));
        }
        return new BodyRule(
                written, BodyRule.matching(pattern.toString(), wanted).pattern(), wanted);
    }

    private static String translate(String token, String before, String after) {
        if (token.matches("\\\\[1-9]")) {
            throw new IllegalArgumentException("back-references such as " + token + " are not supported");
        }
        return switch (token) {
            case "\\(", "\\)", "\\{", "\\}", "\\|", "\\+", "\\?" -> token.substring(1);
            case "(", ")", "{", "}", "|", "+", "?" -> "\\" + token;
            case "\\<", "\\>" -> "\\b";
            case "*", "^" -> STARTS.contains(before) == token.equals("*") ? "\\" + token : token;
            case "$" -> Set.of("", "\\)", "\\|").contains(after) ? token : "\\$";
            // In brackets a backslash is itself; and grep never matches across lines.
            default ->
                token.startsWith("[")
                        ? token.replace("\\", "\\\\").replaceFirst("^\\[\\^(]?)(.*?)(-?)]$", "[^$1$2\\\\n$3]")
                        : token;
        };
    }
}
