package io.pingwheel.control.statuspage;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.status.CandidateChecks;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.store.status.StatusPages;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Reads and changes the status pages of a project. A command is asked for only once the project is locked and the page has been
 * found, so that it builds on the page as it is, and a missing page is reported before a mistake in the request.
 */
public final class StatusPageService {
    public static final int PAGES_MAX = 50;
    public static final AuditAction CREATED = new AuditAction("Created the status page");
    public static final AuditAction CHANGED = new AuditAction("Changed the status page");
    public static final AuditAction CHECKS_CHANGED = new AuditAction("Changed the checks of");
    public static final AuditAction LOGO_CHANGED = new AuditAction("Changed the logo of");
    public static final AuditAction LOGO_REMOVED = new AuditAction("Removed the logo of");
    public static final AuditAction DELETED = new AuditAction("Deleted the status page");

    private final ControlContext context;
    private final List<Consumer<String>> listeners = new ArrayList<>();

    public StatusPageService(ControlContext context) {
        this.context = context;
    }

    /** The listener gets the slug of each page that has changed, after the commit and before the caller is answered. */
    public void onChange(Consumer<String> listener) {
        listeners.add(listener);
    }

    /** Tells the listeners of a committed change. Whoever calls {@link #save} must call this too. */
    public void announce(String slug) {
        listeners.forEach(listener -> listener.accept(slug));
    }

    public Future<List<StatusPage>> list(long projectId) {
        return StatusPages.ofProject(context.database(), projectId);
    }

    public Future<StatusPage> get(long projectId, UUID uuid) {
        return find(context.database(), projectId, uuid);
    }

    /** Searches the checks of the page's project that the page does not show yet. */
    public Future<List<CandidateChecks.Candidate>> candidates(StatusPage page, String text, int countMax) {
        return CandidateChecks.search(context.database(), page, text, countMax);
    }

    public Future<StatusPage> create(Caller caller, Supplier<StatusPageCommand> command) {
        return context.changes()
                .make(caller, tx -> StatusPages.ofProject(tx.sql(), tx.projectId())
                        .compose(pages -> {
                            if (pages.size() >= PAGES_MAX) {
                                throw new Refusal(
                                        Refusal.Kind.OVER_LIMIT,
                                        "a project has at most " + PAGES_MAX + " status pages");
                            }
                            return save(tx.sql(), tx.projectId(), UUID.randomUUID(), command.get());
                        })
                        .map(page -> changed(page, CREATED)))
                .map(this::announced);
    }

    public Future<StatusPage> update(Caller caller, UUID uuid, Function<StatusPage, StatusPageCommand> command) {
        return update(caller, uuid, CHANGED, command);
    }

    /** Replaces the page's checks. The function gives their public names by unique key, in order. */
    public Future<StatusPage> setChecks(Caller caller, UUID uuid, Function<StatusPage, Map<String, String>> names) {
        return update(
                caller,
                uuid,
                CHECKS_CHANGED,
                page -> new StatusPageCommand(
                        page.settings(), Optional.of(StatusPageReader.checks(names.apply(page))), Optional.empty()));
    }

    public Future<StatusPage> setLogo(Caller caller, UUID uuid, Logo logo) {
        AuditAction action = logo.picture().isPresent() ? LOGO_CHANGED : LOGO_REMOVED;
        return update(
                caller,
                uuid,
                action,
                page -> new StatusPageCommand(page.settings(), Optional.empty(), Optional.of(logo)));
    }

    public Future<StatusPage> delete(Caller caller, UUID uuid) {
        return change(
                caller, uuid, (sql, page) -> StatusPages.delete(sql, page.id()).map(changed(page, DELETED)));
    }

    /** The slug may change, so the page is announced under its new slug as well as its old one. */
    private Future<StatusPage> update(
            Caller caller, UUID uuid, AuditAction action, Function<StatusPage, StatusPageCommand> command) {
        return change(caller, uuid, (sql, page) -> save(sql, page.projectId(), uuid, command.apply(page))
                        .map(saved -> changed(saved, action)))
                .map(this::announced);
    }

    /** Makes a change to a page or to its incidents, and announces it under the slug that the page had before. */
    <T> Future<T> change(Caller caller, UUID uuid, BiFunction<Sql, StatusPage, Future<Changed<T>>> work) {
        return context.changes()
                .make(caller, tx -> find(tx.sql(), tx.projectId(), uuid).compose(page -> work.apply(tx.sql(), page)
                        .map(done -> new Changed<>(Map.entry(page, done.result()), done.action(), done.target()))))
                .map(pageAndResult -> {
                    announced(pageAndResult.getKey());
                    return pageAndResult.getValue();
                });
    }

    private StatusPage announced(StatusPage page) {
        announce(page.settings().slug());
        return page;
    }

    private static Changed<StatusPage> changed(StatusPage page, AuditAction action) {
        return new Changed<>(page, action, page.settings().title());
    }

    private static Future<StatusPage> find(Sql sql, long projectId, UUID uuid) {
        return StatusPages.byUuid(sql, projectId, uuid).map(found -> found.orElseThrow(Refusal::notFound));
    }

    /** Creates or changes a page as one step of a larger change, whose transaction holds the project's lock. */
    public static Future<StatusPage> save(Sql sql, long projectId, UUID uuid, StatusPageCommand command) {
        return StatusPages.save(sql, projectId, uuid, command.settings())
                .map(saved -> saved.orElseThrow(
                        () -> new Refusal(Refusal.Kind.CONFLICT, "slug", "is taken by another status page")))
                .compose(id -> command.logo()
                        .map(logo ->
                                StatusPages.setLogo(sql, id, logo.picture()).map(id))
                        .orElseGet(() -> Future.succeededFuture(id)))
                .compose(id -> command.checks()
                        .map(names -> saveChecks(sql, projectId, id, names))
                        .orElseGet(Future::succeededFuture))
                .compose(saved -> find(sql, projectId, uuid));
    }

    private static Future<Void> saveChecks(Sql sql, long projectId, long pageId, Map<String, String> names) {
        return CandidateChecks.lockIds(sql, projectId, names.keySet()).compose(ids -> {
            List<Map.Entry<Long, String>> entries = new ArrayList<>();
            names.forEach((uniqueKey, name) -> {
                Long id = ids.get(uniqueKey);
                if (id == null) {
                    throw Refusal.invalid("check", "is not a check of this project")
                            .within("checks", entries.size());
                }
                entries.add(Map.entry(id, name));
            });
            return StatusPages.setChecks(sql, pageId, entries);
        });
    }
}
