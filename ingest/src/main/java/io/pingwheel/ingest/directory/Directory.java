package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.Listing;
import io.pingwheel.store.check.Listings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All checks and ping keys, in memory. {@link DirectoryVerticle} writes it and every ingest verticle reads it. It can
 * lag behind PostgreSQL, so only its hits are trusted: {@link CheckFinder} confirms a miss.
 */
public final class Directory {
    private volatile Index index = new Index();

    @Nullable
    Listing byUuid(UUID uuid) {
        return index.byUuid.get(uuid);
    }

    /** The checks at a slug address, or null for an unknown ping key. */
    Listings.@Nullable SlugMatch bySlug(Listings.SlugAddress address) {
        Index current = index;
        Project project = current.byPingKey.get(address.lowerCasePingKey());
        return project == null
                ? null
                : new Listings.SlugMatch(
                        project.id(),
                        project.pingKey(),
                        current.bySlug.getOrDefault(new Slug(project.id(), address.slug()), List.of()));
    }

    void replace(Index loaded) {
        index = loaded;
    }

    Index index() {
        return index;
    }

    private record Project(long id, String pingKey) {}

    private record Slug(long projectId, String slug) {}

    /** The maps. A new one is filled in the background, and then replaces the old one. */
    static final class Index implements Listings.Receiver {
        private final Map<UUID, Listing> byUuid = new ConcurrentHashMap<>();
        private final Map<Slug, List<Listing>> bySlug = new ConcurrentHashMap<>();
        private final Map<String, Project> byPingKey = new ConcurrentHashMap<>();
        private final Map<Long, String> pingKeys = new HashMap<>();

        /** The new slug is listed before the old one goes, so that a reader never misses an unchanged slug. */
        @Override
        public void putCheck(Listing listing) {
            Listing old = byUuid.put(listing.uuid(), listing);
            if (!listing.slug().isEmpty()) {
                bySlug.compute(
                        slugOf(listing),
                        (slug, holders) -> holders == null
                                ? List.of(listing)
                                : Stream.concat(others(holders, listing), Stream.of(listing))
                                        .toList());
            }
            if (old != null && !slugOf(old).equals(slugOf(listing))) {
                unlist(old);
            }
        }

        @Override
        public void removeCheck(UUID uuid) {
            Listing old = byUuid.remove(uuid);
            if (old != null) {
                unlist(old);
            }
        }

        @Override
        public void putPingKey(long projectId, @Nullable String pingKey) {
            String old = pingKeys.remove(projectId);
            if (old != null) {
                byPingKey.remove(old.toLowerCase(Locale.ROOT));
            }
            if (pingKey != null) {
                pingKeys.put(projectId, pingKey);
                byPingKey.put(pingKey.toLowerCase(Locale.ROOT), new Project(projectId, pingKey));
            }
        }

        private void unlist(Listing old) {
            bySlug.computeIfPresent(slugOf(old), (slug, holders) -> {
                List<Listing> left = others(holders, old).toList();
                return left.isEmpty() ? null : left;
            });
        }

        private static Stream<Listing> others(List<Listing> holders, Listing listing) {
            return holders.stream().filter(holder -> !holder.uuid().equals(listing.uuid()));
        }

        private static Slug slugOf(Listing listing) {
            return new Slug(listing.projectId(), listing.slug());
        }
    }
}
