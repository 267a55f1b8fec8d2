package io.pingwheel.core.config;

import io.pingwheel.core.Text;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A value of a file. Each accessor throws {@link ConfigException} if the value is of another kind. */
public sealed interface Node {
    Place place();

    /** Text, a number or a truth value, as it was written. A key without a value has an empty one. */
    record Scalar(Place place, String value) implements Node {}

    /** A list. */
    record Sequence(Place place, List<Node> values) implements Node {}

    /** Keys with their values, in the order of the file. */
    record Mapping(Place place, Map<String, Node> values) implements Node {
        /** Nothing also if the key has no value. */
        public Optional<Node> find(String key) {
            return Optional.ofNullable(values.get(key)).filter(value -> !value.isEmpty());
        }

        public Node require(String key) {
            return find(key).orElseThrow(() -> place.mistake(key + " is missing"));
        }

        /** Refuses all other keys, since a misspelt one would silently do nothing. */
        public Mapping allow(Collection<String> keys) {
            values.forEach((key, value) -> {
                if (!keys.contains(key)) {
                    throw value.place()
                            .mistake("'" + Text.start(key, 60) + "' is none of "
                                    + String.join(", ", new TreeSet<>(keys)));
                }
            });
            return this;
        }

        /** These keys, and those of the defaults that are not among them. */
        public Mapping over(Mapping defaults) {
            Map<String, Node> merged = new LinkedHashMap<>(defaults.values);
            merged.putAll(values);
            return new Mapping(place, merged);
        }

        public Map<String, String> texts() {
            Map<String, String> texts = new LinkedHashMap<>();
            values.forEach((key, value) -> texts.put(key, value.text()));
            return texts;
        }
    }

    default boolean isEmpty() {
        return this instanceof Scalar scalar && scalar.value().isEmpty();
    }

    default ConfigException mustBe(String what) {
        return place().mistake(place().key() + " must be " + what);
    }

    default String text() {
        if (this instanceof Scalar scalar) {
            return scalar.value();
        }
        throw mustBe("text");
    }

    default Mapping mapping() {
        if (this instanceof Mapping mapping) {
            return mapping;
        }
        if (isEmpty()) {
            return new Mapping(place(), Map.of());
        }
        throw mustBe("keys with values");
    }

    default List<Node> list() {
        if (this instanceof Sequence sequence) {
            return sequence.values();
        }
        if (isEmpty()) {
            return List.of();
        }
        throw mustBe("a list");
    }

    /** The items of a list, or of one line with commas or spaces between them. */
    default List<String> words() {
        return this instanceof Scalar scalar
                ? Pattern.compile("[,\\s]+")
                        .splitAsStream(scalar.value())
                        .filter(word -> !word.isEmpty())
                        .toList()
                : list().stream().map(Node::text).toList();
    }

    default int integer(int min, int max) {
        String digits = text().strip();
        if (!digits.matches("-?\\d{1,9}") || Integer.parseInt(digits) < min || Integer.parseInt(digits) > max) {
            throw mustBe("a whole number from " + min + " to " + max);
        }
        return Integer.parseInt(digits);
    }

    default boolean truth() {
        return switch (text().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw mustBe("true or false");
        };
    }

    /** The text as read by a parser that throws {@link IllegalArgumentException} with the cause. */
    default <T> T as(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (IllegalArgumentException e) {
            throw place().mistake(place().key() + ": " + e.getMessage());
        }
    }
}
