package io.pingwheel.agent.probe;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.Optional;

/**
 * Something that a reply's body must have, or must not.
 *
 * @param written as the user gave it
 */
public record BodyRule(String written, Pattern pattern, boolean wanted) {
    public static BodyRule containing(String text) {
        return new BodyRule(text, Pattern.compile(Pattern.quote(text)), true);
    }

    /** A pattern in RE2's syntax, in which {@code ^} and {@code $} match at each line. */
    public static BodyRule matching(String pattern, boolean wanted) {
        try {
            return new BodyRule(pattern, Pattern.compile(pattern, Pattern.MULTILINE), wanted);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("this is no pattern: " + e.getDescription(), e);
        }
    }

    Optional<String> breach(String body) {
        return pattern.matcher(body).find() == wanted
                ? Optional.empty()
                : Optional.of("the body " + (wanted ? "lacks" : "has") + " '" + written + "'");
    }
}
