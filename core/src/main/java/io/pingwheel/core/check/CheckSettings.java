package io.pingwheel.core.check;

import java.util.Arrays;
import java.util.List;

/**
 * All that the owner of a check sets, but for its channels.
 *
 * @param tags separated by spaces
 */
public record CheckSettings(String name, String slug, String tags, String description, CheckRules rules) {
    public static final int NAME_LENGTH_MAX = 100;
    public static final int TAGS_LENGTH_MAX = 500;
    public static final CheckSettings DEFAULT = new CheckSettings("", "", "", "", CheckRules.DEFAULT);

    public List<String> tagList() {
        return Arrays.stream(tags.split(" ")).filter(tag -> !tag.isEmpty()).toList();
    }
}
