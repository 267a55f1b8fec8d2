package io.pingwheel.core.config;

import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Fills {@code ${NAME}} from the environment, which keeps secrets out of files. {@code $${NAME}} stays as {@code ${NAME}}. */
public final class Variables {
    private static final Pattern REFERENCE = Pattern.compile("\\$(\\$?)\\{([A-Za-z_]\\w*)}");

    private Variables() {}

    /** Throws {@link ConfigException} for a variable that is not set. */
    public static Node fill(Node node, Map<String, String> environment) {
        return new Node.Scalar(node.place(), REFERENCE.matcher(node.text()).replaceAll(found -> {
            String value = found.group(1).isEmpty()
                    ? environment.get(found.group(2))
                    : found.group().substring(1);
            if (value == null) {
                throw node.place()
                        .mistake(node.place().key() + " needs the variable " + found.group(2) + ", which is not set");
            }
            return Matcher.quoteReplacement(value);
        }));
    }

    public static Set<String> namedIn(String text) {
        return REFERENCE
                .matcher(text)
                .results()
                .filter(found -> found.group(1).isEmpty())
                .map(found -> found.group(2))
                .collect(Collectors.toSet());
    }

    /** Text that {@link #fill} turns back into this one. */
    public static String escape(String text) {
        return text.replaceAll("\\$\\{[A-Za-z_]\\w*}", "\\$$0");
    }
}
