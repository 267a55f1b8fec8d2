package io.pingwheel.ingest.directory;

import io.pingwheel.core.check.Slugs;
import io.pingwheel.store.LookupCoalescer;
import io.pingwheel.store.check.DirectoryEntries;
import io.pingwheel.store.check.DirectoryEntry;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Finds the check that a ping names: in the directory, or else in PostgreSQL. Its futures never fail. It belongs to one
 * event loop.
 */
public final class CheckFinder {
    private static final Duration QUERY_TIME_MAX = Duration.ofSeconds(1);
    private static final LookupResult MISSING = new LookupResult.Missing(OptionalLong.empty());

    private final Directory directory;
    private final LookupCoalescer<UUID, DirectoryEntry> byUuid;
    private final LookupCoalescer<DirectoryEntries.SlugAddress, DirectoryEntries.SlugMatch> bySlug;

    /** Mail systems change the letter case of addresses, and URLs keep it. */
    public enum KeyCase {
        EXACT,
        ANY
    }

    public CheckFinder(Directory directory, Sql sql) {
        this.directory = directory;
        DirectoryEntries entries = new DirectoryEntries(sql);
        byUuid = new LookupCoalescer<>(uuids -> entries.byUuid(uuids).timeout(QUERY_TIME_MAX));
        bySlug = new LookupCoalescer<>(addresses -> entries.bySlug(addresses).timeout(QUERY_TIME_MAX));
    }

    public Future<LookupResult> find(UUID uuid) {
        DirectoryEntry known = directory.byUuid(uuid);
        if (known != null) {
            return Future.succeededFuture(new LookupResult.Found(known));
        }
        return byUuid.get(uuid)
                .map(found -> found.<LookupResult>map(LookupResult.Found::new).orElse(MISSING))
                .otherwise(new LookupResult.Unknown());
    }

    /** The slug is in lower case. */
    public Future<LookupResult> find(String pingKey, KeyCase keyCase, String slug) {
        // Invalid text is kept from PostgreSQL, where it could fail a query that other lookups share.
        if (slug.isEmpty()
                || !Slugs.hasValidCharacters(slug)
                || !Slugs.hasValidCharacters(pingKey.toLowerCase(Locale.ROOT))) {
            return Future.succeededFuture(MISSING);
        }
        DirectoryEntries.SlugAddress address = new DirectoryEntries.SlugAddress(pingKey.toLowerCase(Locale.ROOT), slug);
        LookupResult known = lookup(directory.bySlug(address), pingKey, keyCase);
        if (known instanceof LookupResult.Found) {
            return Future.succeededFuture(known);
        }
        return bySlug.get(address)
                .map(match -> lookup(match.orElse(null), pingKey, keyCase))
                .otherwise(known instanceof LookupResult.Ambiguous ? known : new LookupResult.Unknown());
    }

    private static LookupResult lookup(DirectoryEntries.@Nullable SlugMatch match, String pingKey, KeyCase keyCase) {
        if (match == null || (keyCase == KeyCase.EXACT && !match.pingKey().equals(pingKey))) {
            return MISSING;
        }
        return switch (match.checks().size()) {
            case 0 -> new LookupResult.Missing(OptionalLong.of(match.projectId()));
            case 1 -> new LookupResult.Found(match.checks().get(0));
            default -> new LookupResult.Ambiguous();
        };
    }
}
