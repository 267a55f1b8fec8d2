package io.pingwheel.notifier.channel;

import io.pingwheel.core.Text;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.IpAddresses;
import io.pingwheel.outbound.GuardedResolver;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks a field's value and brings it into the one form that is stored: text. */
final class FieldValues {
    private static final int LENGTH_MAX = 10_000;
    private static final Pattern HEADER = Pattern.compile("([\\w!#$%&'*+.^`|~-]+)\\s*:\\s*(\\P{Cc}*)");
    private static final Set<String> TRANSPORT_HEADERS =
            Set.of("connection", "content-length", "host", "transfer-encoding", "upgrade");

    private FieldValues() {}

    /** Gives empty for no value. Throws {@link IllegalArgumentException} with words that follow the field's name. */
    static String clean(Field field, @Nullable Object value, AddressGuard guard) {
        Field.Type type = field.type();
        String text = asText(type, value);
        if (text.length() > LENGTH_MAX || !Text.isStorable(text)) {
            throw new IllegalArgumentException("is longer than " + LENGTH_MAX + " characters, or is not text");
        }
        if (text.isBlank()) {
            return "";
        }
        return type instanceof Field.Lines ? text : checked(type, text.strip(), guard);
    }

    /** Reads the stored form of {@link Field.Headers}. */
    static Map<String, String> headers(String text) {
        Map<String, String> headers = new LinkedHashMap<>();
        for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
            Matcher header = HEADER.matcher(line.strip());
            if (!header.matches() || TRANSPORT_HEADERS.contains(header.group(1).toLowerCase(Locale.ROOT))) {
                throw new IllegalArgumentException("has a malformed header, or one that only the HTTP client may set");
            }
            headers.put(header.group(1), header.group(2));
        }
        return headers;
    }

    private static String asText(Field.Type type, @Nullable Object value) {
        if (value instanceof JsonObject headers && type instanceof Field.Headers) {
            return headers.stream()
                    .map(header -> Text.oneLine(header.getKey() + ": " + header.getValue()))
                    .collect(Collectors.joining("\n"));
        }
        if (value instanceof JsonObject || value instanceof JsonArray) {
            throw new IllegalArgumentException("is not a string");
        }
        return Objects.toString(value, "");
    }

    private static String checked(Field.Type type, String text, AddressGuard guard) {
        if (type instanceof Field.Line line) {
            require(line.pattern().matcher(text).matches(), line.expected());
        } else if (type instanceof Field.Url) {
            HttpUrl.parse(text).requireAllowed(guard);
        } else if (type instanceof Field.Host) {
            require(IpAddresses.parse(text) != null || text.matches("[\\w.-]{1,253}"), "a host name or address");
            GuardedResolver.requireAllowed(text.toLowerCase(Locale.ROOT), guard);
        } else if (type instanceof Field.Whole whole) {
            require(
                    text.matches("-?\\d{1,18}")
                            && Long.parseLong(text) >= whole.min()
                            && Long.parseLong(text) <= whole.max(),
                    "a whole number from " + whole.min() + " to " + whole.max());
        } else if (type instanceof Field.Choice choice) {
            Optional<String> chosen =
                    choice.choices().stream().filter(text::equalsIgnoreCase).findFirst();
            require(chosen.isPresent(), "one of " + String.join(", ", choice.choices()));
            return chosen.orElseThrow();
        } else {
            headers(text);
        }
        return text;
    }

    private static void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException("must be " + expected);
        }
    }
}
