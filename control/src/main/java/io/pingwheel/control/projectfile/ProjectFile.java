package io.pingwheel.control.projectfile;

import io.pingwheel.core.config.ConfigException;
import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import io.pingwheel.core.config.Variables;
import io.pingwheel.core.config.Yaml;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that is to be applied.
 *
 * @param variables the values of the variables that the file names, as far as they are set
 * @param prunes whether things that the file's sections do not list are deleted
 */
public record ProjectFile(Node.Mapping root, Map<String, String> variables, boolean prunes) {
    private static final Pattern ONE_VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    /** Throws {@link ConfigException}. */
    public static ProjectFile parse(String text, String name, Map<String, String> variables, boolean prunes) {
        Node.Mapping root = Yaml.parse(text, Place.of(name)).mapping();
        String version = Integer.toString(ProjectDescription.VERSION);
        if (!root.find("version").map(Node::text).orElse(version).equals(version)) {
            throw root.require("version").mustBe(version + ", which is what this release reads");
        }
        root.allow(Stream.concat(
                        Stream.of("version"), Stream.of(FileSection.values()).map(FileSection::key))
                .toList());
        if (Stream.of(FileSection.values()).noneMatch(section -> root.values().containsKey(section.key()))) {
            throw root.place().mistake("it has none of channels, checks, maintenance and status_pages");
        }
        return new ProjectFile(root, variables, prunes);
    }

    List<Node.Mapping> entries(FileSection section, int countMax, Collection<String> keys) {
        List<Node> entries = root.find(section.key()).map(Node::list).orElse(List.of());
        if (entries.size() > countMax) {
            throw root.require(section.key()).place().mistake("there are more than " + countMax + " " + section.key());
        }
        return entries.stream().map(entry -> entry.mapping().allow(keys)).toList();
    }

    /** The existing things of a section that applying deletes. Refuses the file if it would leave the project with too many. */
    <T> List<T> pruned(FileSection section, int countMax, Map<EntryKey, T> existing, Set<EntryKey> listed) {
        Map<EntryKey, T> unlisted = new LinkedHashMap<>(existing);
        unlisted.keySet().removeAll(listed);
        if (!prunes(section) && listed.size() + unlisted.size() > countMax) {
            throw root.place().mistake("a project has at most " + countMax + " " + section.noun() + "s");
        }
        return prunes(section) ? List.copyOf(unlisted.values()) : List.of();
    }

    /** Nothing is deleted from a section that the file does not have. */
    boolean prunes(FileSection section) {
        return prunes && root.values().containsKey(section.key());
    }

    /**
     * Fills in variables. A value that is just one variable keeps what is stored while that is not set, so that whoever
     * changes a check needs none of the project's secrets.
     */
    String secret(Node node, @Nullable String stored) {
        Matcher variable = ONE_VARIABLE.matcher(node.text().strip());
        if (!variable.matches()
                || !variables.getOrDefault(variable.group(1), "").isEmpty()) {
            return Variables.fill(node, variables).text();
        }
        if (stored == null) {
            throw node.place()
                    .mistake(node.place().key() + " needs the variable " + variable.group(1) + ", which is not set");
        }
        return stored;
    }

    /** Leaves out the variables, whose values are secrets. */
    @Override
    public String toString() {
        return root.place().file();
    }
}
