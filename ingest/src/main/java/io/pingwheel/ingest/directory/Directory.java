package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.Listing;
import io.pingwheel.store.check.Listings;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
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

    void replace(Index loaded) {
        index = loaded;
    }

    Index index() {
        return index;
    }

    /** The maps. A new one is filled in the background, and then replaces the old one. */
    static final class Index implements Listings.Receiver {
        private final Map<UUID, Listing> byUuid = new ConcurrentHashMap<>();

        @Override
        public void putCheck(Listing listing) {
            byUuid.put(listing.uuid(), listing);
        }

        @Override
        public void removeCheck(UUID uuid) {
            byUuid.remove(uuid);
        }

        @Override
        public void putPingKey(long projectId, @Nullable String pingKey) {}
    }
}
