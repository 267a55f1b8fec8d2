package io.pingwheel.agent.format;

import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Variables, as a shell or Docker reads them from a file. Nothing in it is run. */
final class EnvFile {
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?:export\\h+)?([A-Za-z_]\\w*)\\h*=\\h*(.*)", Pattern.DOTALL);
    private static final Pattern SINGLE_QUOTED = Pattern.compile("'([^']*+)'\\h*(#.*)?");
    private static final Pattern DOUBLE_QUOTED = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"\\h*(#.*)?");
    private static final Pattern SPECIAL = Pattern.compile("\\\\([\"$`\\\\])|\\$\\{(\\w+)}|\\$(\\w+)");
    private static final int VALUE_LENGTH_MAX = 10_000;

    private EnvFile() {}

    static Node.Mapping of(Map<String, String> environment) {
        Place place = Place.of("the environment");
        Map<String, Node> values = new TreeMap<>();
        environment.forEach((name, value) -> values.put(name, new Node.Scalar(place.at(0, name), value)));
        return new Node.Mapping(place, values);
    }

    /** The file's variables over those of the environment. */
    static Node.Mapping parse(String text, Place file, Map<String, String> environment) {
        Map<String, Node> values = new TreeMap<>(of(environment).values());
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
                continue;
            }
            Matcher assignment = ASSIGNMENT.matcher(lines.get(i));
            if (!assignment.matches()) {
                throw file.at(i + 1, "").mistake("a line must read NAME=value");
            }
            Place place = file.at(i + 1, assignment.group(1));
            values.put(place.key(), new Node.Scalar(place, value(assignment.group(2), place, values)));
        }
        return new Node.Mapping(file, values);
    }

    private static String value(String written, Place place, Map<String, Node> known) {
        Matcher single = SINGLE_QUOTED.matcher(written);
        if (single.matches()) {
            return single.group(1);
        }
        Matcher quoted = DOUBLE_QUOTED.matcher(written);
        if (!quoted.matches() && written.matches("(\"[^\"]*|'[^']*)")) {
            throw place.mistake("the quote of " + place.key() + " is not closed");
        }
        String text = quoted.matches() ? quoted.group(1) : written.replaceFirst("\\h+#.*", "");
        String value = SPECIAL.matcher(text).replaceAll(found -> {
            if (found.group(1) != null) {
                return Matcher.quoteReplacement(quoted.matches() ? found.group(1) : found.group());
            }
            Node variable = known.get(Objects.requireNonNullElse(found.group(2), found.group(3)));
            return Matcher.quoteReplacement(variable == null ? found.group() : variable.text());
        });
        if (value.length() > VALUE_LENGTH_MAX) {
            throw place.mistake(place.key() + " is longer than " + VALUE_LENGTH_MAX + " characters");
        }
        return value;
    }
}
