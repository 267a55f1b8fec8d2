package io.pingwheel.agent.probe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command that lists things to probe. The words of each item fill {@code $1} and on in a name and in tags. */
public record Template(Command command, String separator) {
    private static final int ITEMS_MAX = 1000;
    private static final Pattern PARAMETER = Pattern.compile("\\$(?:([1-9@*])|\\{([1-9]\\d?|[@*])})");

    /** The probes that one run of the command listed. There are none if it failed. */
    public record Expansion(ProbeAttempt attempt, List<Probe> probes) {}

    public static boolean hasParameter(String text) {
        return PARAMETER.matcher(text).find();
    }

    /** A script that does not ask for the item's words gets them as its last arguments. */
    public static String receiving(String script) {
        String outsideQuotes = script.replaceAll("(\"(?:[^\"\\\\]++|\\\\.)*+\")|'[^']*+'|\\\\.", "$1");
        return Pattern.compile("\\$\\{?[1-9@*]").matcher(outsideQuotes).find()
                ? script
                : script.stripTrailing() + " \"$@\"";
    }

    public Expansion expand(Probe pattern) throws InterruptedException {
        ProbeAttempt listing = command.list(pattern.policy().timeout());
        if (!listing.hasPassed()) {
            return failure(listing.reason(), listing.output());
        }
        Map<String, Probe> probes = new LinkedHashMap<>();
        for (String item : listing.output().split(Pattern.quote(separator), -1)) {
            if (item.isBlank()) {
                continue;
            }
            Probe probe = instance(pattern, List.of(item.strip().split("\\s+", -1)));
            Probe namesake = probes.put(probe.name(), probe);
            if (namesake != null && !namesake.equals(probe)) {
                return failure("two items are both named '" + probe.name() + "'", "");
            }
            if (probes.size() > ITEMS_MAX) {
                return failure("it lists more than " + ITEMS_MAX + " items", "");
            }
        }
        return probes.isEmpty()
                ? failure("it lists nothing", "")
                : new Expansion(ProbeAttempt.passed(""), List.copyOf(probes.values()));
    }

    private static Expansion failure(String reason, String output) {
        return new Expansion(ProbeAttempt.failed("the template failed: " + reason, output), List.of());
    }

    private static Probe instance(Probe pattern, List<String> words) {
        Map<String, String> tags = new LinkedHashMap<>(pattern.tags());
        tags.replaceAll((name, value) -> fill(value, words));
        ProbeAction action = pattern.action() instanceof Command each ? each.with(words) : pattern.action();
        return new Probe(
                fill(pattern.name(), words), action, pattern.policy(), tags, Optional.empty(), pattern.outputs());
    }

    private static String fill(String text, List<String> words) {
        return PARAMETER.matcher(text).replaceAll(found -> {
            String parameter = Objects.requireNonNullElse(found.group(1), found.group(2));
            if (!Character.isDigit(parameter.charAt(0))) {
                return Matcher.quoteReplacement(String.join(" ", words));
            }
            int index = Integer.parseInt(parameter) - 1;
            return index < words.size() ? Matcher.quoteReplacement(words.get(index)) : "";
        });
    }
}
