package io.pingwheel.web.file;

import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What a file calls a thing: a check's slug or else its name, or the name of something else.
 *
 * @param number tells those with one label apart, from 1 for the oldest
 */
record Key(String label, int number) {
    static final String FIELD = "number";

    /** Numbers things that are given oldest first. */
    static <T> Map<Key, T> index(List<T> things, Function<T, String> labelOf) {
        Map<String, Integer> seen = new HashMap<>();
        Map<Key, T> index = new LinkedHashMap<>();
        for (T thing : things) {
            String label = labelOf.apply(thing);
            index.put(new Key(label, seen.merge(label, 1, Integer::sum)), thing);
        }
        return index;
    }

    /** Adds an entry of a file to those before it, and gives its key. */
    static Key claim(String label, Node.Mapping entry, Map<Key, Place> taken) {
        Key key = new Key(
                label,
                entry.find(FIELD)
                        .map(node -> node.integer(1, Snapshot.CHECKS_MAX))
                        .orElse(1));
        Place earlier = taken.putIfAbsent(key, entry.place());
        if (earlier != null) {
            throw entry.place()
                    .mistake("'" + key + "' is already given in line " + earlier.line()
                            + "; rename one, or give the second 'number: 2'");
        }
        if (key.number > 1 && !taken.containsKey(new Key(label, key.number - 1))) {
            throw entry.place()
                    .mistake("number " + key.number + " must come after number " + (key.number - 1) + " of '" + label
                            + "'");
        }
        return key;
    }

    /** How one entry refers to another. */
    @Override
    public String toString() {
        return number == 1 && !label.isEmpty() && !label.equals("*") ? label : label + "#" + number;
    }
}
