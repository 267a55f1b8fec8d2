package io.pingwheel.agent.watch;

import io.pingwheel.core.Digests;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.Slugs;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Gives each probe a slug of its own that depends on the names alone, so it is the same after a restart. */
final class CheckSlugs {
    private static final int STEM_LENGTH_MAX = Slugs.LENGTH_MAX - 9;

    private CheckSlugs() {}

    static Map<String, String> of(Collection<String> names, String prefix) {
        Map<String, String> slugs = new HashMap<>();
        Set<String> taken = new HashSet<>();
        for (String name : new TreeSet<>(names)) {
            String whole = prefix + " " + name;
            String slug = Slugs.fromName(whole.replaceAll("[\\p{Punct}&&[^_]]", " "));
            // A hash is added if the slug drops letters, which may be all that tells this name from a later one.
            boolean lossy =
                    slug.isEmpty() || slug.length() > STEM_LENGTH_MAX || whole.matches(".*[\\p{L}&&[^\\p{IsLatin}]].*");
            if (lossy || !taken.add(slug)) {
                slug = (slug.isEmpty() ? "probe" : Text.start(slug, STEM_LENGTH_MAX)) + "-"
                        + HexFormat.of().formatHex(Digests.sha256(whole), 0, 4);
            }
            slugs.put(name, slug);
        }
        return slugs;
    }
}
