package io.pingwheel.ingest.directory;

import io.pingwheel.core.check.Slugs;
import io.pingwheel.store.check.Listing;
import io.pingwheel.store.check.Listings;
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
    private static final Finding MISSING = new Finding.Missing(OptionalLong.empty());

    private final Directory directory;
    private final Batcher<UUID, Listing> byUuid;
    private final Batcher<Listings.SlugAddress, Listings.SlugMatch> bySlug;

    /** Mail systems change the letter case of addresses, and URLs keep it. */
    public enum KeyCase {
        EXACT,
        ANY
    }

    public CheckFinder(Directory directory, Sql sql) {
        this.directory = directory;
        Listings listings = new Listings(sql);
        byUuid = new Batcher<>(listings::byUuid);
        bySlug = new Batcher<>(listings::bySlug);
    }

    public Future<Finding> find(UUID uuid) {
        Listing listed = directory.byUuid(uuid);
        if (listed != null) {
            return Future.succeededFuture(new Finding.Found(listed));
        }
        return byUuid.ask(uuid)
                .map(found -> found.<Finding>map(Finding.Found::new).orElse(MISSING))
                .otherwise(new Finding.Unknown());
    }

    /** The slug is in lower case. */
    public Future<Finding> find(String pingKey, KeyCase keyCase, String slug) {
        // Text that no key or slug can hold would fail the query that it shares with others.
        if (slug.isEmpty()
                || !Slugs.hasValidCharacters(slug)
                || !Slugs.hasValidCharacters(pingKey.toLowerCase(Locale.ROOT))) {
            return Future.succeededFuture(MISSING);
        }
        Listings.SlugAddress address = new Listings.SlugAddress(pingKey.toLowerCase(Locale.ROOT), slug);
        Finding listed = finding(directory.bySlug(address), pingKey, keyCase);
        if (listed instanceof Finding.Found) {
            return Future.succeededFuture(listed);
        }
        return bySlug.ask(address)
                .map(match -> finding(match.orElse(null), pingKey, keyCase))
                .otherwise(listed instanceof Finding.Ambiguous ? listed : new Finding.Unknown());
    }

    private static Finding finding(Listings.@Nullable SlugMatch match, String pingKey, KeyCase keyCase) {
        if (match == null || (keyCase == KeyCase.EXACT && !match.pingKey().equals(pingKey))) {
            return MISSING;
        }
        return switch (match.checks().size()) {
            case 0 -> new Finding.Missing(OptionalLong.of(match.projectId()));
            case 1 -> new Finding.Found(match.checks().get(0));
            default -> new Finding.Ambiguous();
        };
    }
}
