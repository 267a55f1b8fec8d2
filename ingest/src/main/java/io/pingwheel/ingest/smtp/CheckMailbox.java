package io.pingwheel.ingest.smtp;

import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The part of an address that names a check. */
sealed interface CheckMailbox {
    Pattern BY_UUID = Pattern.compile("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    Pattern BY_SLUG = Pattern.compile("([a-z0-9_-]{16,32})\\+([a-z0-9_-]+)");

    record ByUuid(UUID uuid) implements CheckMailbox {}

    /** Both parts are in lower case. */
    record BySlug(String pingKey, String slug) implements CheckMailbox {}

    static Optional<CheckMailbox> parse(String localPart) {
        boolean quoted = localPart.length() > 1 && localPart.startsWith("\"") && localPart.endsWith("\"");
        String name = (quoted ? localPart.substring(1, localPart.length() - 1) : localPart).toLowerCase(Locale.ROOT);
        if (BY_UUID.matcher(name).matches()) {
            return Optional.of(new ByUuid(UUID.fromString(name)));
        }
        Matcher parts = BY_SLUG.matcher(name);
        return parts.matches() ? Optional.of(new BySlug(parts.group(1), parts.group(2))) : Optional.empty();
    }
}
