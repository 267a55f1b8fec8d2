package io.pingwheel.agent.probe;

import io.pingwheel.agent.http.Json;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A check as Spock shows it to its channels. */
public record SpockCheck(String name, String module, int attempts, boolean passing, String output, String template) {
    private static final Pattern FIELD = Pattern.compile("\\{\\{-?\\s*\\.(\\w+)\\s*-?}}");

    String json() {
        Map<String, Object> properties = new TreeMap<>();
        Map.of(
                        "name",
                        name,
                        "module",
                        module,
                        "attempts",
                        attempts,
                        "status",
                        passing,
                        "output",
                        output,
                        "error",
                        error(),
                        "template",
                        template)
                .forEach((key, value) -> properties.put(key, Map.of("value", value)));
        return Json.write(new TreeMap<>(Map.of("id", name, "properties", properties)));
    }

    /** The template with fields such as <code>{{ .Name }}</code> filled in. */
    public String filled(UnaryOperator<String> escape) {
        Map<String, String> fields = Map.of(
                "ID",
                name,
                "Name",
                name,
                "Module",
                module,
                "Attempts",
                Integer.toString(attempts),
                "Output",
                output,
                "Error",
                error());
        return FIELD.matcher(template)
                .replaceAll(field ->
                        Matcher.quoteReplacement(escape.apply(fields.getOrDefault(field.group(1), field.group()))));
    }

    private String error() {
        return passing ? "" : output;
    }
}
