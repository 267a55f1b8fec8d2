package io.pingwheel.control.projectfile;

import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Place;
import io.pingwheel.core.config.Variables;
import io.pingwheel.core.config.Yaml;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that is to be applied.
 *
 * @param variables the values of those that it names and that are set
 * @param prunes whether what its sections do not list is deleted
 */
public record ProjectFile(Node.Mapping root, Map<String, String> variables, boolean prunes) {
    /** Throws {@link ConfigException}. */
    public static ProjectFile parse(String text, String name, Map<String, String> variables, boolean prunes) {
        Node.Mapping root = Yaml.parse(text, Place.of(name)).mapping();
        root.find("version")
                .filter(node -> !node.text().equals(Integer.toString(ProjectDescription.VERSION)))
                .ifPresent(node -> {
                    throw node.mustBe(ProjectDescription.VERSION + ", which is what this release reads");
                });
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

    /** A section that the file lacks is not its business. */
    boolean prunes(FileSection section) {
        return prunes && root.values().containsKey(section.key());
    }

    /**
     * Fills in variables. A value that is just one variable keeps what is stored while that is not set, so that whoever
     * changes a check needs none of the project's secrets.
     */
    String secret(Node node, @Nullable String stored) {
        String text = node.text().strip();
        boolean unset = text.matches("\\$\\{\\w+}")
                && variables
                        .getOrDefault(text.substring(2, text.length() - 1), "")
                        .isEmpty();
        if (unset && stored == null) {
            throw node.place()
                    .mistake(node.place().key() + " needs the variable " + text.substring(2, text.length() - 1)
                            + ", which is not set");
        }
        return unset && stored != null
                ? stored
                : Variables.fill(node, variables).text();
    }

    @Override
    public String toString() {
        return root.place().file();
    }
}
