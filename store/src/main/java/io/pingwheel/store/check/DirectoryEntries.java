package io.pingwheel.store.check;

import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.store.format.RulesFormat;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.KeysetPages;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.sqlclient.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The queries and the change feed behind ingest's directory. */
public final class DirectoryEntries {
    private static final int PAGE_ROWS = 10_000;
    private static final String SELECT = "SELECT c.uuid, c.project_id, c.slug, mail_rules(c.rules), c.id";

    private final Sql sql;

    /** Takes the facts of a full load and of the change feed. Applying one twice does no harm. */
    public interface Receiver {
        void putCheck(DirectoryEntry listing);

        void removeCheck(UUID uuid);

        /** The key is null for a project that has none, or is gone. */
        void putPingKey(long projectId, @Nullable String pingKey);
    }

    /** A ping key and a slug. */
    public record SlugAddress(String lowerCasePingKey, String slug) {}

    /** The project that has a ping key, the key as it is written, and the project's checks that have a slug. */
    public record SlugMatch(long projectId, String pingKey, List<DirectoryEntry> checks) {}

    public DirectoryEntries(Sql sql) {
        this.sql = sql;
    }

    /** Passes on one notification of {@link Listener.Topic#DIRECTORY}. */
    public static void relay(String payload, Receiver receiver) {
        JsonArray fact = new JsonArray(payload);
        switch (fact.getString(0)) {
            case "check" ->
                receiver.putCheck(listing(
                        UUID.fromString(fact.getString(1)), fact.getLong(2), fact.getString(3), fact.getString(4)));
            case "check_gone" -> receiver.removeCheck(UUID.fromString(fact.getString(1)));
            case "ping_key" -> receiver.putPingKey(fact.getLong(1), fact.getString(2));
            default -> {} // A later release may announce more.
        }
    }

    public Future<Void> loadAll(Receiver receiver) {
        return sql.run("SELECT id, ping_key FROM projects")
                .onSuccess(rows -> rows.forEach(row -> receiver.putPingKey(row.getLong(0), row.getString(1))))
                .compose(projects -> KeysetPages.<Row>forEach(
                        afterId -> sql.list(
                                SELECT + " FROM checks c WHERE id > $1 ORDER BY id LIMIT " + PAGE_ROWS,
                                row -> row,
                                afterId),
                        row -> row.getLong(4),
                        page -> {
                            page.forEach(row -> receiver.putCheck(listing(row)));
                            return Future.succeededFuture();
                        }));
    }

    /** Those of the checks that exist. */
    public Future<Map<UUID, DirectoryEntry>> byUuid(Set<UUID> uuids) {
        return sql.map(
                SELECT + " FROM checks c WHERE uuid = ANY ($1)",
                row -> row.getUUID(0),
                DirectoryEntries::listing,
                (Object) uuids.toArray(UUID[]::new));
    }

    /** Those of the addresses whose ping key exists, each with up to two checks. */
    public Future<Map<SlugAddress, SlugMatch>> bySlug(Set<SlugAddress> addresses) {
        return sql.run(
                        SELECT
                                + """
                                , a.ping_key, a.slug, p.id, p.ping_key
                                FROM unnest($1::text[], $2::text[]) AS a (ping_key, slug)
                                JOIN projects p ON lower(p.ping_key) = a.ping_key
                                LEFT JOIN LATERAL (
                                    SELECT * FROM checks WHERE project_id = p.id AND slug = a.slug LIMIT 2) AS c ON true""",
                        Columns.texts(addresses, SlugAddress::lowerCasePingKey),
                        Columns.texts(addresses, SlugAddress::slug))
                .map(rows -> {
                    Map<SlugAddress, SlugMatch> matches = new HashMap<>();
                    for (Row row : rows) {
                        SlugMatch match = matches.computeIfAbsent(
                                new SlugAddress(row.getString(5), row.getString(6)),
                                address -> new SlugMatch(row.getLong(7), row.getString(8), new ArrayList<>()));
                        if (row.getUUID(0) != null) {
                            match.checks().add(listing(row));
                        }
                    }
                    return matches;
                });
    }

    private static DirectoryEntry listing(Row row) {
        return listing(row.getUUID(0), row.getLong(1), row.getString(2), row.getString(3));
    }

    private static DirectoryEntry listing(UUID uuid, long projectId, String slug, @Nullable String mailRules) {
        KeywordFilter filter = mailRules == null
                ? KeywordFilter.NONE
                : RulesFormat.decode(mailRules).filter();
        return new DirectoryEntry(uuid, projectId, slug.isEmpty() ? "" : slug, filter);
    }
}
