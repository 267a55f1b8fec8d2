package io.pingwheel.core.config;

import io.pingwheel.core.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads one YAML document. Scalars stay as written, so {@code no} and {@code 010} mean what their key says. */
public final class Yaml {
    private static final int DEPTH_MAX = 32;
    private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

    private final Iterator<Event> events;
    private final Place file;

    /** An alias shares its anchor's node, so a file cannot swell while it is read. */
    private final Map<String, Node> anchors = new HashMap<>();

    private Yaml(String text, Place file) {
        LoadSettings settings =
                LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
        this.events = new Parse(settings).parseString(text).iterator();
        this.file = file;
    }

    public static Node parse(String text, Place file) {
        try {
            return new Yaml(text, file).document();
        } catch (MarkedYamlEngineException e) {
            // The exception's own message quotes the line, which may hold a secret.
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
            String begun = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " from line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw file.at(line, file.key()).mistake("this is not valid YAML: " + e.getProblem() + begun);
        } catch (ReaderException e) {
            int line = 1
                    + (int) text.codePoints()
                            .takeWhile(point -> point != e.getCodePoint())
                            .filter(point -> point == '\n')
                            .count();
            throw file.at(line, file.key())
                    .mistake("YAML does not allow the character U+%04X".formatted(e.getCodePoint()));
        } catch (YamlEngineException | NumberFormatException e) {
            throw file.mistake("this is not valid YAML: " + e.getMessage());
        }
    }

    private Node document() {
        Node found = new Node.Scalar(file, "");
        while (events.hasNext()) {
            if (events.next().getEventId() == Event.ID.DocumentStart) {
                Event first = events.next();
                Node next = node(first, placeOf(first, file.key()), 0);
                if (!found.isEmpty() && !next.isEmpty()) {
                    throw next.place().mistake("a second document starts here; give it a file of its own");
                }
                found = next.isEmpty() ? found : next;
            }
        }
        return found;
    }

    private Node node(Event event, Place place, int depth) {
        if (depth > DEPTH_MAX) {
            throw place.mistake("values are nested more than " + DEPTH_MAX + " deep");
        }
        if (event instanceof AliasEvent alias) {
            String name = alias.getAlias().getValue();
            return Optional.ofNullable(anchors.get(name))
                    .orElseThrow(() -> place.mistake(
                            "no anchor is named '" + name + "'; put a value that starts with * in quotes"));
        }
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node.Scalar(
                    place, scalar.isPlain() && NULLS.contains(scalar.getValue()) ? "" : scalar.getValue());
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? sequence(place, depth) : mapping(place, depth);
        }
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
        return node;
    }

    private Node sequence(Place place, int depth) {
        List<Node> values = new ArrayList<>();
        for (Event next = events.next(); next.getEventId() != Event.ID.SequenceEnd; next = events.next()) {
            values.add(node(next, placeOf(next, "an item of " + place.key()), depth + 1));
        }
        return new Node.Sequence(place, values);
    }

    private Node mapping(Place place, int depth) {
        Map<String, Node> values = new LinkedHashMap<>();
        for (Event next = events.next(); next.getEventId() != Event.ID.MappingEnd; next = events.next()) {
            String key = node(next, placeOf(next, "a key"), depth + 1).text();
            Node value = node(events.next(), placeOf(next, Text.start(key, 60)), depth + 1);
            Node earlier = values.put(key, value);
            if (earlier != null) {
                throw value.place()
                        .mistake(value.place().key() + " is already given in line "
                                + earlier.place().line());
            }
        }
        Node merged = values.remove("<<");
        if (merged != null) {
            for (Node source : merged instanceof Node.Sequence ? merged.list() : List.of(merged)) {
                source.mapping().values().forEach(values::putIfAbsent);
            }
        }
        return new Node.Mapping(place, values);
    }

    private Place placeOf(Event event, String key) {
        return file.at(event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0), key);
    }
}
