package io.pingwheel.store.url;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The parameters of a database URL. Each is taken out as it is read, so those that are left at the end are the unknown
 * ones. Names match in any case, and no message repeats a value.
 */
public final class UrlParameters {
    private static final Pattern TLS_NAME = Pattern.compile("(?i)ssl|tls|cert|encrypt|secure|verify|channel.?bind");
    private static final Pattern TLS_VALUE = Pattern.compile("(?i)required?|verify[-_]?(ca|full|identity)");
    private static final Pattern SWALLOWED_TLS = Pattern.compile("(?i)[?;,\\s](ssl|tls)\\w*=");
    private static final Set<String> OFF = Set.of("false", "0", "no", "off", "disable", "disabled");

    private final List<Map.Entry<String, String>> left;

    public UrlParameters(List<Map.Entry<String, String>> parameters) {
        left = new ArrayList<>(parameters);
        for (Map.Entry<String, String> parameter : parameters) {
            if (!isPassword(parameter)
                    && SWALLOWED_TLS.matcher(parameter.getValue()).find()) {
                throw new IllegalArgumentException("its parameter " + name(parameter)
                        + " has a TLS parameter inside its value; put & between parameters");
            }
        }
        // What follows an unescaped & in a password looks like a parameter, and must not be named in a warning.
        for (int i = 1; i < left.size(); i++) {
            if (isPassword(left.get(i - 1)) && left.get(i).getValue().isEmpty()) {
                throw new IllegalArgumentException(
                        "a parameter without a value follows its password; write & in a password as %26");
            }
        }
    }

    /** Whether a value is one of the words with which clients switch something off. */
    public static boolean isOff(String value) {
        return OFF.contains(value.toLowerCase(Locale.ROOT));
    }

    /** The last value that is given under any of the names. */
    public Optional<String> take(String... names) {
        return takeAll(names).stream().reduce((earlier, later) -> later);
    }

    /** As {@link #take}, for a parameter that counts as absent when it is empty. */
    public Optional<String> takeFilled(String... names) {
        return take(names).filter(value -> !value.isEmpty());
    }

    /** As {@link #take}, for a parameter with a fixed set of values. The first name is the one that an error gives. */
    public Optional<String> takeOneOf(List<String> choices, String... names) {
        return take(names).map(value -> choices.stream()
                .filter(value::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "its " + names[0] + " must be one of " + String.join(", ", choices))));
    }

    public List<String> takeAll(String... names) {
        List<Map.Entry<String, String>> found = left.stream()
                .filter(parameter -> List.of(names).stream().anyMatch(parameter.getKey()::equalsIgnoreCase))
                .toList();
        left.removeAll(found);
        return found.stream().map(Map.Entry::getValue).toList();
    }

    /**
     * As {@link #warningsOfUnknown}, but throws {@link IllegalArgumentException} if one of them asks for TLS, since ignoring
     * it would leave the connection less protected than its writer believes.
     *
     * @param tlsAdvice says how TLS is asked for in this kind of URL
     */
    public List<String> refuseTlsOrWarn(String tlsAdvice) {
        for (Map.Entry<String, String> parameter : left) {
            boolean aboutTls = TLS_NAME.matcher(parameter.getKey()).find()
                    || TLS_VALUE.matcher(parameter.getValue()).matches();
            if (aboutTls && !isOff(parameter.getValue())) {
                throw new IllegalArgumentException("its parameter " + name(parameter)
                        + " is unknown and seems to ask for TLS, so it is not ignored; " + tlsAdvice);
            }
        }
        return warningsOfUnknown();
    }

    /** A warning for each parameter that was not taken. */
    public List<String> warningsOfUnknown() {
        return left.stream()
                .map(parameter -> "its parameter " + name(parameter) + " is unknown, and is ignored")
                .distinct()
                .toList();
    }

    private static boolean isPassword(Map.Entry<String, String> parameter) {
        return parameter.getKey().toLowerCase(Locale.ROOT).endsWith("password");
    }

    /** Where another sign was typed for the equals sign, the value is part of the name, and is cut off here. */
    private static String name(Map.Entry<String, String> parameter) {
        return "'"
                + parameter
                        .getKey()
                        .replaceFirst("(?s)(?<=[\\w.;-])[^\\w.;-].*", "")
                        .replaceAll("\\p{Cntrl}", "") + "'";
    }
}
