package io.pingwheel.agent.format;

import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads TOML into the same tree as YAML. */
final class Toml {
    private Toml() {}

    static Node.Mapping parse(String text, Place file) {
        TomlParseResult result = org.tomlj.Toml.parse(text);
        if (result.hasErrors()) {
            throw file.at(result.errors().get(0).position().line(), file.key())
                    .mistake("this is not valid TOML: " + result.errors().get(0).getMessage());
        }
        return node(result, file.at(1, file.key())).mapping();
    }

    private static Node node(Object value, Place place) {
        if (value instanceof TomlTable table) {
            Map<String, Node> values = new LinkedHashMap<>();
            table.entrySet().forEach(entry -> {
                TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
                values.put(
                        entry.getKey(),
                        node(
                                entry.getValue(),
                                place.at(position == null ? place.line() : position.line(), entry.getKey())));
            });
            return new Node.Mapping(place, values);
        }
        if (value instanceof TomlArray array) {
            return new Node.Sequence(
                    place,
                    array.toList().stream().map(item -> node(item, place)).toList());
        }
        return new Node.Scalar(place, value.toString());
    }
}
