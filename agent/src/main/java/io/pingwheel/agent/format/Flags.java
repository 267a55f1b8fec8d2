package io.pingwheel.agent.format;

import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The {@code params} of Spock: words, of which some are flags as Go reads them. */
final class Flags {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*+\"|'[^']*+'|\\S)++");

    private Flags() {}

    /** Splits the text into words. A space within quotes does not end a word. */
    static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group().replaceAll("\"([^\"]*+)\"|'([^']*+)'", "$1$2"))
                .toList();
    }

    /** Takes {@code --name value}, {@code -name=value} and {@code name=value}. */
    static Node.Mapping read(List<String> words, Place place, Set<String> names) {
        Map<String, Node> flags = new LinkedHashMap<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String[] flag = rest.next().replaceFirst("^--?", "").split("=", 2);
            if (!names.contains(flag[0])) {
                // The message does not repeat the word, which may be a webhook's secret URL.
                throw place.mistake("params may hold only --" + String.join(", --", new TreeSet<>(names))
                        + "; put a value with spaces in quotes");
            }
            if (flag.length == 1 && !rest.hasNext()) {
                throw place.mistake("--" + flag[0] + " has no value");
            }
            flags.put(
                    flag[0],
                    new Node.Scalar(place.at(place.line(), "--" + flag[0]), flag.length == 2 ? flag[1] : rest.next()));
        }
        return new Node.Mapping(place, flags);
    }
}
