package io.pingwheel.notifier.channel;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One setting of a kind of channel. The API's validation and the dashboard's form are both made from it.
 *
 * @param help one sentence on where to find the value, or empty
 * @param fallback the default value, or empty if there is none
 */
public record Field(
        String name, String label, String help, Type type, boolean required, boolean secret, String fallback) {
    /** What a field holds. */
    public sealed interface Type {}

    /** One line that matches a pattern; {@code expected} completes "must be …". */
    public record Line(Pattern pattern, String expected) implements Type {}

    /** Text of several lines, kept as it is typed. */
    public record Lines() implements Type {}

    /** An HTTP URL that requests go to, and so one that the address guard checks. */
    public record Url() implements Type {}

    /** A host that connections go to. */
    public record Host() implements Type {}

    /** A whole number. */
    public record Whole(long min, long max) implements Type {}

    /** One of a few words. */
    public record Choice(List<String> choices) implements Type {}

    /** HTTP headers: a JSON object, or lines of {@code Name: value}. */
    public record Headers() implements Type {}

    /** A field that is required and not secret, until said otherwise. */
    public static Field of(String name, String label, Type type) {
        return new Field(name, label, "", type, true, false, "");
    }

    public static Field line(String name, String label) {
        return matching(name, label, ".+", "one line of text");
    }

    public static Field matching(String name, String label, String pattern, String expected) {
        return of(name, label, new Line(Pattern.compile(pattern), expected));
    }

    /** A secret that travels in a header or a path. */
    public static Field token(String name, String label) {
        return matching(name, label, "[!-~]+", "printable ASCII without spaces").asSecret();
    }

    /** A URL that is itself the credential, under the name {@code url}. */
    public static Field secretUrl(String label) {
        return of("url", label, new Url()).asSecret();
    }

    /** The address of a provider's API, under the name {@code base_url}. */
    public static Field baseUrl(String defaultUrl) {
        return of("base_url", "API address", new Url()).orElse(defaultUrl);
    }

    public Field help(String sentence) {
        return new Field(name, label, sentence, type, required, secret, fallback);
    }

    public Field optional() {
        return new Field(name, label, help, type, false, secret, fallback);
    }

    /** A secret is never shown again, and is blanked out of errors. */
    public Field asSecret() {
        return new Field(name, label, help, type, required, true, fallback);
    }

    public Field orElse(String value) {
        return new Field(name, label, help, type, false, secret, value);
    }

    boolean isDestination() {
        return type instanceof Url || type instanceof Host;
    }
}
