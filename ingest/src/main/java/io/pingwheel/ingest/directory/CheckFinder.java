package io.pingwheel.ingest.directory;

import io.pingwheel.core.check.Slugs;
import io.pingwheel.store.check.DirectoryEntries;
import io.pingwheel.store.check.DirectoryEntry;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Finds the check that a ping names: in the directory, or else in PostgreSQL. Its futures never fail. It belongs to one
 * event loop.
 */
public final class CheckFinder {
    private static final CheckLookup MISSING = new CheckLookup.Missing(OptionalLong.empty());

    private final Directory directory;
    private final QueryBatcher<UUID, DirectoryEntry> byUuid;
    private final QueryBatcher<DirectoryEntries.SlugAddress, DirectoryEntries.SlugMatch> bySlug;

    /** Mail systems change the letter case of addresses, and URLs keep it. */
    public enum KeyCase {
        EXACT,
        ANY
    }

    public CheckFinder(Directory directory, Sql sql) {
        this.directory = directory;
        DirectoryEntries listings = new DirectoryEntries(sql);
        byUuid = new QueryBatcher<>(listings::byUuid);
        bySlug = new QueryBatcher<>(listings::bySlug);
    }

    public Future<CheckLookup> find(UUID uuid) {
        DirectoryEntry listed = directory.byUuid(uuid);
        if (listed != null) {
            return Future.succeededFuture(new CheckLookup.Found(listed));
        }
        return byUuid.ask(uuid)
                .map(found -> found.<CheckLookup>map(CheckLookup.Found::new).orElse(MISSING))
                .otherwise(new CheckLookup.Unknown());
    }

    /** The slug is in lower case. */
    public Future<CheckLookup> find(String pingKey, KeyCase keyCase, String slug) {
        // Text that no key or slug can hold would fail the query that it shares with others.
        if (slug.isEmpty()
                || !Slugs.hasValidCharacters(slug)
                || !Slugs.hasValidCharacters(pingKey.toLowerCase(Locale.ROOT))) {
            return Future.succeededFuture(MISSING);
        }
        DirectoryEntries.SlugAddress address = new DirectoryEntries.SlugAddress(pingKey.toLowerCase(Locale.ROOT), slug);
        CheckLookup listed = finding(directory.bySlug(address), pingKey, keyCase);
        if (listed instanceof CheckLookup.Found) {
            return Future.succeededFuture(listed);
        }
        return bySlug.ask(address)
                .map(match -> finding(match.orElse(null), pingKey, keyCase))
                .otherwise(listed instanceof CheckLookup.Ambiguous ? listed : new CheckLookup.Unknown());
    }

    private static CheckLookup finding(DirectoryEntries.@Nullable SlugMatch match, String pingKey, KeyCase keyCase) {
        if (match == null || (keyCase == KeyCase.EXACT && !match.pingKey().equals(pingKey))) {
            return MISSING;
        }
        return switch (match.checks().size()) {
            case 0 -> new CheckLookup.Missing(OptionalLong.of(match.projectId()));
            case 1 -> new CheckLookup.Found(match.checks().get(0));
            default -> new CheckLookup.Ambiguous();
        };
    }
}
