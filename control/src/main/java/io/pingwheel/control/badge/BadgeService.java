package io.pingwheel.control.badge;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.Check;
import io.pingwheel.store.LookupCoalescer;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.StatusCount;
import io.pingwheel.store.check.StatusCounts;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Project;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds what badges say, showing every ping that was acknowledged before. It belongs to one event loop. */
public final class BadgeService {
    private static final String NAMELESS_LABEL = "check";
    private static final int PUBLIC_CONNECTIONS = 2;

    private final ControlContext context;

    /** Anybody may fetch a badge, so badges have connections of their own. */
    private final Sql publicSql;

    private final LookupCoalescer<String, Project> projects;
    private final LookupCoalescer<UUID, Badge> checks;

    /** Each project that is being counted has a coalescer of its own, so that a large one does not hold up the rest. */
    private final Map<Long, LookupCoalescer<String, StatusCount>> counts = new HashMap<>();

    /** What a badge tells of: one check, the checks with a tag, or a whole project. */
    public record Badge(String label, StatusCount count) {}

    public BadgeService(ControlContext context) {
        this.context = context;
        publicSql = context.separatePool(PUBLIC_CONNECTIONS);
        projects = throttled(this::projectsByKey, () -> {});
        checks = throttled(this::badgesOfChecks, () -> {});
    }

    /** Passes on the tags that have a badge of their own, in order, fetching a page only when the consumer is ready. */
    public Future<Void> forEachTag(long projectId, Function<List<String>, Future<Void>> consumer) {
        return new StatusCounts(context.database())
                .forEachTag(
                        projectId,
                        context.clock().millis(),
                        page -> consumer.apply(page.stream()
                                .map(StatusCounts.Tagged::tag)
                                .filter(tag -> !tag.equals(BadgeUrls.ALL_TAGS))
                                .toList()));
    }

    public Future<Optional<Badge>> ofCheck(UUID badgeKey) {
        return checks.get(badgeKey);
    }

    /** Empty unless the signature is the project's for that tag. */
    public Future<Optional<Badge>> ofTag(String badgeKey, String signature, String tag) {
        if (!Text.isStorable(badgeKey + tag)) {
            return Future.succeededFuture(Optional.empty());
        }
        boolean whole = tag.equals(BadgeUrls.ALL_TAGS);
        return projects.get(badgeKey).compose(found -> {
            if (found.isEmpty() || !BadgeUrls.isSigned(found.get(), tag, signature)) {
                return Future.succeededFuture(Optional.empty());
            }
            String label = whole ? context.options().badgeLabel() : tag;
            return counts.computeIfAbsent(found.get().id(), this::newCounts)
                    .get(whole ? StatusCounts.WHOLE_PROJECT : tag)
                    .map(count -> Optional.of(new Badge(label, count.orElse(StatusCount.NONE))));
        });
    }

    private Future<Map<String, Project>> projectsByKey(Set<String> badgeKeys) {
        return Projects.byBadgeKeys(publicSql, badgeKeys)
                .map(found -> found.stream().collect(Collectors.toMap(Project::badgeKey, project -> project)));
    }

    private LookupCoalescer<String, StatusCount> newCounts(long projectId) {
        return throttled(
                tags -> awaitPings().compose(nowMs -> new StatusCounts(publicSql).of(projectId, tags, nowMs)),
                () -> counts.remove(projectId));
    }

    private Future<Map<UUID, Badge>> badgesOfChecks(Set<UUID> badgeKeys) {
        return awaitPings().compose(nowMs -> new CheckReader(publicSql)
                .byBadgeKeys(badgeKeys)
                .map(found -> found.stream()
                        .collect(Collectors.toMap(
                                Check::badgeKey,
                                check -> new Badge(label(check), StatusCount.of(check.displayed(nowMs)))))));
    }

    /** Gives the time from before the wait, since only the pings up to then are sure to have been applied. */
    private Future<Long> awaitPings() {
        long nowMs = context.clock().millis();
        return context.freshness().awaitAll().map(nowMs);
    }

    private <K, V> LookupCoalescer<K, V> throttled(Function<Set<K>, Future<Map<K, V>>> lookup, Runnable onIdle) {
        Refusal busy = new Refusal(Refusal.Kind.BUSY, "too many requests for badges; try again");
        return new LookupCoalescer<>(
                lookup, new LookupCoalescer.Throttle(new EventLoopScheduler(context.eventLoop()), busy, onIdle));
    }

    /** A label never holds the UUID or the slug, which are parts of ping URLs. */
    private static String label(Check check) {
        String name = check.settings().name();
        return name.isBlank()
                        || name.toLowerCase(Locale.ROOT).contains(check.uuid().toString())
                ? NAMELESS_LABEL
                : name;
    }
}
