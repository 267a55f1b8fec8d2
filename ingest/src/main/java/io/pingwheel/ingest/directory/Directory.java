package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.Listing;
import io.pingwheel.store.check.Listings;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * All checks and ping keys, in memory. {@link DirectoryVerticle} writes it and every ingest verticle reads it. It can
 * lag behind PostgreSQL, so only its hits are trusted: {@link CheckFinder} confirms a miss.
 */
public final class Directory {
    private volatile Index index = new Index(Map.of());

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
                        project.id(), project.pingKey(), current.bySlug.holders(project.id(), address.slug()));
    }

    /** It shares the listings that have not changed with the current one, so that both fit in memory. */
    Index nextIndex() {
        return new Index(index.byUuid);
    }

    void replace(Index loaded) {
        loaded.earlier = Map.of();
        index = loaded;
    }

    Index index() {
        return index;
    }

    private record Project(long id, String pingKey) {}

    /** The maps. A new one is filled in the background, and then replaces the old one. */
    static final class Index implements Listings.Receiver {
        private final Map<UUID, Listing> byUuid = new ConcurrentHashMap<>();
        private final SlugIndex bySlug = new SlugIndex();
        private final Map<String, Project> byPingKey = new ConcurrentHashMap<>();
        private final Map<Long, String> pingKeys = new HashMap<>();
        private Map<UUID, Listing> earlier;

        private Index(Map<UUID, Listing> earlier) {
            this.earlier = earlier;
        }

        /** The new slug is listed before the old one goes, so that a reader never misses an unchanged slug. */
        @Override
        public void putCheck(Listing read) {
            Listing known = earlier.get(read.uuid());
            Listing listing = known != null && known.equals(read) ? known : read;
            Listing old = byUuid.put(listing.uuid(), listing);
            bySlug.put(listing);
            if (old != null
                    && (old.projectId() != listing.projectId() || !old.slug().equals(listing.slug()))) {
                bySlug.remove(old);
            }
        }

        @Override
        public void removeCheck(UUID uuid) {
            Listing old = byUuid.remove(uuid);
            if (old != null) {
                bySlug.remove(old);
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
    }
}
