package io.pingwheel.control.projectfile;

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
 * @param number tells apart things that have the same label; the oldest has number 1
 */
record EntryKey(String label, int number) {
    static final String FIELD = "number";

    /** Gives each thing its key. The things must be sorted oldest first. */
    static <T> Map<EntryKey, T> index(List<T> things, Function<T, String> labelOf) {
        Map<String, Integer> seen = new HashMap<>();
        Map<EntryKey, T> index = new LinkedHashMap<>();
        for (T thing : things) {
            String label = labelOf.apply(thing);
            index.put(new EntryKey(label, seen.merge(label, 1, Integer::sum)), thing);
        }
        return index;
    }

    /** Gives the key of a file's entry and adds it to the taken ones. Refuses a key that is taken, or that skips a number. */
    static EntryKey claim(String label, Node.Mapping entry, Map<EntryKey, Place> taken) {
        EntryKey key = new EntryKey(
                label,
                entry.find(FIELD)
                        .map(node -> node.integer(1, ProjectSnapshot.CHECKS_MAX))
                        .orElse(1));
        Place earlier = taken.putIfAbsent(key, entry.place());
        if (earlier != null) {
            throw entry.place()
                    .mistake("'" + key + "' is already given in line " + earlier.line()
                            + "; rename one, or give the second 'number: 2'");
        }
        if (key.number > 1 && !taken.containsKey(new EntryKey(label, key.number - 1))) {
            throw entry.place()
                    .mistake("number " + key.number + " must come after number " + (key.number - 1) + " of '" + label
                            + "'");
        }
        return key;
    }

    /** The text by which one entry of a file refers to another. */
    @Override
    public String toString() {
        return number == 1 && !label.isEmpty() && !label.equals("*") ? label : label + "#" + number;
    }
}
