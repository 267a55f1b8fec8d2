package io.pingwheel.web.badge;

import io.pingwheel.core.Digests;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.Check;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.StatusCount;
import io.pingwheel.store.check.StatusCounts;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Project;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Finds what badges say, showing every ping that was acknowledged before. It belongs to one event loop. */
public final class BadgeService {
    private static final String NAMELESS_LABEL = "check";

    private final Vertx vertx;
    private final Freshness freshness;
    private final StatusCounts tallies;
    private final String projectLabel;
    private final Rounds<String, Project> projects;
    private final Rounds<UUID, Seen> checks;

    /** Each project that is being counted has rounds of its own, so that a large one does not hold up the rest. */
    private final Map<Long, Rounds<String, StatusCount>> counts = new HashMap<>();

    private record Seen(String label, StatusCount tally) {}

    public BadgeService(Vertx vertx, Sql sql, Freshness freshness, String projectLabel) {
        this.vertx = vertx;
        this.freshness = freshness;
        this.projectLabel = projectLabel;
        tallies = new StatusCounts(sql);
        projects = new Rounds<>(
                vertx,
                keys -> Projects.byBadgeKeys(sql, keys)
                        .map(found -> found.stream().collect(Collectors.toMap(Project::badgeKey, project -> project))),
                () -> {});
        checks = new Rounds<>(vertx, keys -> look(new CheckReader(sql), keys), () -> {});
    }

    public Future<Optional<Badge>> ofCheck(UUID badgeKey, boolean showsLate) {
        return checks.ask(badgeKey).map(found -> found.map(seen -> new Badge(seen.label(), seen.tally(), showsLate)));
    }

    /** Empty unless the signature is the project's for that tag. */
    public Future<Optional<Badge>> ofTag(String badgeKey, String signature, String tag) {
        if (!Text.isStorable(badgeKey + tag)) {
            return Future.succeededFuture(Optional.empty());
        }
        boolean showsLate = !(signature.length() == BadgeUrls.SIGNATURE_LENGTH + BadgeUrls.TWO_STATES.length()
                && signature.endsWith(BadgeUrls.TWO_STATES));
        String sent = Text.start(signature, BadgeUrls.SIGNATURE_LENGTH);
        boolean whole = tag.equals(BadgeUrls.ALL_TAGS);
        return projects.ask(badgeKey).compose(found -> {
            if (found.isEmpty() || !Digests.sameSecret(sent, BadgeUrls.signature(found.get(), tag))) {
                return Future.succeededFuture(Optional.empty());
            }
            return counts.computeIfAbsent(found.get().id(), this::newCounts)
                    .ask(whole ? StatusCounts.WHOLE_PROJECT : tag)
                    .map(tally -> Optional.of(
                            new Badge(whole ? projectLabel : tag, tally.orElse(StatusCount.NONE), showsLate)));
        });
    }

    private Rounds<String, StatusCount> newCounts(long projectId) {
        return new Rounds<>(
                vertx,
                tags -> {
                    long nowMs = System.currentTimeMillis();
                    return freshness.awaitAll().compose(fresh -> tallies.of(projectId, tags, nowMs));
                },
                () -> counts.remove(projectId));
    }

    private Future<Map<UUID, Seen>> look(CheckReader reader, Set<UUID> badgeKeys) {
        long nowMs = System.currentTimeMillis();
        return freshness
                .awaitAll()
                .compose(fresh -> reader.byBadgeKeys(badgeKeys))
                .map(found -> found.stream()
                        .collect(Collectors.toMap(
                                Check::badgeKey,
                                check -> new Seen(label(check), StatusCount.of(check.displayed(nowMs))))));
    }

    /** Never the UUID or the slug, which are parts of ping URLs. */
    private static String label(Check check) {
        String name = check.settings().name();
        return name.isBlank()
                        || name.toLowerCase(Locale.ROOT).contains(check.uuid().toString())
                ? NAMELESS_LABEL
                : name;
    }
}
