package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The checks that have each slug. One thread writes it, and any may read. */
final class SlugIndex {
    /**
     * A value is a {@link Listing}, or several of them for the rare slug that is shared. A list around each would take
     * 24 MB a million.
     */
    private final Map<Long, Map<String, Object>> byProject = new ConcurrentHashMap<>();

    private record Shared(List<Listing> holders) {}

    List<Listing> holders(long projectId, String slug) {
        Object found = byProject.getOrDefault(projectId, Map.of()).get(slug);
        if (found instanceof Listing only) {
            return List.of(only);
        }
        return found instanceof Shared shared ? shared.holders() : List.of();
    }

    void put(Listing listing) {
        if (!listing.slug().isEmpty()) {
            List<Listing> holders = othersThan(listing);
            holders.add(listing);
            store(listing, holders);
        }
    }

    void remove(Listing listing) {
        store(listing, othersThan(listing));
    }

    private List<Listing> othersThan(Listing listing) {
        List<Listing> others = new ArrayList<>(holders(listing.projectId(), listing.slug()));
        others.removeIf(holder -> holder.uuid().equals(listing.uuid()));
        return others;
    }

    private void store(Listing at, List<Listing> holders) {
        Map<String, Object> slugs = byProject.computeIfAbsent(at.projectId(), project -> new ConcurrentHashMap<>());
        if (holders.isEmpty()) {
            slugs.remove(at.slug());
        } else {
            slugs.put(at.slug(), holders.size() == 1 ? holders.get(0) : new Shared(List.copyOf(holders)));
        }
        if (slugs.isEmpty()) {
            byProject.remove(at.projectId());
        }
    }
}
