package io.pingwheel.ingest.directory;

import io.pingwheel.store.check.DirectoryEntries;
import io.pingwheel.store.check.DirectoryEntry;
import java.security.SecureRandom;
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
    /** Unlike {@link String#hashCode}, a hash that starts from this cannot be made to collide by choosing slugs. */
    private static final long SEED = new SecureRandom().nextLong();

    private volatile Index index = new Index(null);

    @Nullable
    DirectoryEntry byUuid(UUID uuid) {
        return index.find(uuid);
    }

    /** Up to two checks at a slug address, or null for an unknown ping key. */
    DirectoryEntries.@Nullable SlugMatch bySlug(DirectoryEntries.SlugAddress address) {
        Index current = index;
        Project project = current.byPingKey.get(address.lowerCasePingKey());
        return project == null
                ? null
                : new DirectoryEntries.SlugMatch(
                        project.id(), project.pingKey(), current.holders(new Slug(project.id(), address.slug())));
    }

    /** Makes an empty index that will reuse the unchanged entries of the current one, so that both fit in memory. */
    Index nextIndex() {
        return new Index(index);
    }

    void replace(Index loaded) {
        loaded.earlier = null;
        index = loaded;
    }

    Index index() {
        return index;
    }

    private record Project(long id, String pingKey) {}

    private record Slug(long projectId, String text) {
        static Slug of(DirectoryEntry entry) {
            return new Slug(entry.projectId(), entry.slug());
        }

        long hash() {
            long hash = SEED ^ projectId;
            for (int i = 0; i < text.length(); i++) {
                hash = Long.rotateLeft(hash * 0x9e3779b97f4a7c15L, 29) ^ text.charAt(i);
            }
            return hash;
        }
    }

    /** The lookup tables. A new index is filled in the background, and then replaces the old one. */
    static final class Index implements DirectoryEntries.Receiver {
        private final DirectoryTable byUuid = new DirectoryTable(entry -> entry.uuidHigh() ^ entry.uuidLow());

        /** The checks whose slug is unique. A slug that several share is in {@link #shared} instead, which readers try first. */
        private final DirectoryTable bySlug =
                new DirectoryTable(entry -> Slug.of(entry).hash());

        private final Map<Slug, Map<UUID, DirectoryEntry>> shared = new ConcurrentHashMap<>();
        private final Map<String, Project> byPingKey = new ConcurrentHashMap<>();
        private final Map<Long, String> pingKeys = new HashMap<>();
        private @Nullable Index earlier;

        private Index(@Nullable Index earlier) {
            this.earlier = earlier;
        }

        private @Nullable DirectoryEntry find(UUID uuid) {
            return byUuid.find(uuid.getMostSignificantBits() ^ uuid.getLeastSignificantBits(), held -> held.has(uuid));
        }

        private List<DirectoryEntry> holders(Slug slug) {
            Map<UUID, DirectoryEntry> several = shared.get(slug);
            return several == null
                    ? Stream.ofNullable(onlyHolder(slug)).toList()
                    : several.values().stream().limit(2).toList();
        }

        private @Nullable DirectoryEntry onlyHolder(Slug slug) {
            return bySlug.find(
                    slug.hash(),
                    held -> held.projectId() == slug.projectId() && held.slug().equals(slug.text()));
        }

        @Override
        public void putCheck(DirectoryEntry read) {
            UUID uuid = read.uuid();
            DirectoryEntry known = earlier == null ? null : earlier.find(uuid);
            DirectoryEntry entry = known != null && known.equals(read) ? known : read;
            DirectoryEntry old = find(uuid);
            if (old == null) {
                byUuid.add(entry);
            } else {
                byUuid.replace(old, entry);
            }
            if (!entry.slug().isEmpty()) {
                addToSlugs(entry);
            }
            if (old != null && !Slug.of(old).equals(Slug.of(entry))) {
                removeFromSlugs(old);
            }
        }

        @Override
        public void removeCheck(UUID uuid) {
            DirectoryEntry old = find(uuid);
            if (old != null) {
                byUuid.remove(old);
                removeFromSlugs(old);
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

        private void addToSlugs(DirectoryEntry entry) {
            Slug slug = Slug.of(entry);
            Map<UUID, DirectoryEntry> several = shared.get(slug);
            DirectoryEntry only = onlyHolder(slug);
            if (several != null) {
                several.put(entry.uuid(), entry);
            } else if (only == null) {
                bySlug.add(entry);
            } else if (only.has(entry.uuid())) {
                bySlug.replace(only, entry);
            } else {
                shared.put(slug, new ConcurrentHashMap<>(Map.of(only.uuid(), only, entry.uuid(), entry)));
                bySlug.remove(only);
            }
        }

        private void removeFromSlugs(DirectoryEntry old) {
            Slug slug = Slug.of(old);
            Map<UUID, DirectoryEntry> several = shared.get(slug);
            if (several != null) {
                several.remove(old.uuid());
                if (several.size() == 1) {
                    several.values().forEach(bySlug::add);
                    shared.remove(slug);
                }
            } else if (!old.slug().isEmpty()) {
                bySlug.remove(old);
            }
        }
    }
}
