package io.pingwheel.app.settings;

import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.core.net.UrlParts;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.buffer.Buffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;

/** Parsers for settings. Each throws {@link IllegalArgumentException} with what it expected. */
final class Parsers {
    private Parsers() {}

    static Function<String, Integer> number(int min, int max) {
        return text -> {
            if (!text.matches("\\d{1,10}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw new IllegalArgumentException(
                        "expected a number from " + min + " to " + max + ", not '" + text + "'");
            }
            return Integer.parseInt(text);
        };
    }

    static int port(String text) {
        return number(1, UrlParts.PORT_MAX).apply(text);
    }

    /** For secrets too: the error does not repeat the text. */
    static Function<String, String> matching(String pattern, String expected) {
        return text -> {
            if (!text.matches(pattern)) {
                throw new IllegalArgumentException("expected " + expected);
            }
            return text;
        };
    }

    static Function<String, Buffer> pemFile(String label) {
        return file -> {
            String text = SettingValues.readFile(file);
            if (!text.contains(label + "-----") || text.contains("ENCRYPTED")) {
                throw new IllegalArgumentException(
                        file + " holds no unencrypted " + label.toLowerCase(Locale.ROOT) + " in PEM form");
            }
            return Buffer.buffer(text);
        };
    }

    static Set<Role> roles(String text) {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (String name : text.split("[,\\s]+", -1)) {
            if (!name.isEmpty() || roles.isEmpty()) {
                roles.add(Arrays.stream(Role.values())
                        .filter(role -> role.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(
                                "'" + name + "' is not one of " + Setting.ROLES.fallback())));
            }
        }
        return roles;
    }

    static HttpUrl proxy(String text) {
        String url = text.contains("://") ? text : "http://" + text;
        if (!url.matches("(?i)http://(.*@)?[^/@]+:\\d+/?")) {
            throw new IllegalArgumentException("expected a URL such as http://user:password@proxy.example.org:3128");
        }
        return HttpUrl.parse(url);
    }

    static AddressGuard guard(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> AddressGuard.ANY;
            case "false", "no", "off", "0" -> AddressGuard.PUBLIC_ONLY;
            default -> new AddressGuard(AddressRange.parseAll(text));
        };
    }
}
