package io.pingwheel.core.check;

import io.pingwheel.core.Text;
import java.text.Normalizer;
import java.util.Locale;

/** The names by which checks are pinged without their UUID. */
public final class Slugs {
    public static final int LENGTH_MAX = 100;

    private Slugs() {}

    /** Whether the text has only {@code a-z}, digits, hyphens and underscores. */
    public static boolean hasValidCharacters(String text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (!((next >= 'a' && next <= 'z') || (next >= '0' && next <= '9') || next == '-' || next == '_')) {
                return false;
            }
        }
        return true;
    }

    /** For example {@code cafe-backup} for {@code Café: Backup}. */
    public static String fromName(String name) {
        String slug = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("[^\\w\\s-]", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s-]+", "-")
                .replaceAll("^[-_]+|[-_]+$", "");
        return Text.start(slug, LENGTH_MAX);
    }
}
