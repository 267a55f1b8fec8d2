package io.pingwheel.control.statuspage;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.Incidents;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.Future;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Reads and changes the incidents of a status page. The new values are asked for only once the project is locked and the
 * incident has been found, so that they build on the incident as it is.
 */
public final class IncidentService {
    public static final AuditAction OPENED = new AuditAction("Published the incident", "Created the incident");
    public static final AuditAction CHANGED = new AuditAction("Changed the incident");
    public static final AuditAction UPDATED = new AuditAction("Posted an update to", "Created the update");
    public static final AuditAction REWORDED = new AuditAction("Corrected an update to", "Changed the update");
    public static final AuditAction DELETED = new AuditAction("Deleted the incident");

    private static final int UPDATES_MAX = 50;

    private final ControlContext context;
    private final StatusPageService pages;

    /** The part of an incident that its updates do not change. */
    public record Heading(String title, Incident.Impact impact) {}

    /** Where an incident stands before its next update, which must be dated between {@code earliestMs} and now. */
    public record Timeline(Incident.Stage stage, long earliestMs, long nowMs, ZoneId zone) {}

    public IncidentService(ControlContext context, StatusPageService pages) {
        this.context = context;
        this.pages = pages;
    }

    /** Lists the open incidents first, and then the resolved ones. */
    public Future<List<Incident>> list(StatusPage page) {
        return Incidents.latest(context.database(), page.id(), Incidents.RESOLVED_KEPT);
    }

    public Future<Incident> get(StatusPage page, int number) {
        return find(context.database(), page, number);
    }

    public Future<Incident> open(
            Caller caller, StatusPage page, Heading heading, Function<Timeline, Incident.Update> first) {
        return save(caller, page, OPENED, sql -> Incidents.nextNumber(sql, page.id())
                .map(number -> {
                    Incident.Update update = first.apply(timeline(page, Incident.Stage.INVESTIGATING, 0));
                    return new Incident(number, heading.title(), heading.impact(), List.of(update));
                }));
    }

    public Future<Incident> edit(Caller caller, StatusPage page, int number, Function<Incident, Heading> edited) {
        return save(caller, page, CHANGED, sql -> find(sql, page, number).map(old -> {
            Heading heading = edited.apply(old);
            return new Incident(number, heading.title(), heading.impact(), old.updates());
        }));
    }

    public Future<Incident> addUpdate(
            Caller caller, StatusPage page, int number, Function<Timeline, Incident.Update> next) {
        return save(caller, page, UPDATED, sql -> find(sql, page, number).map(old -> {
            Incident.Update update =
                    next.apply(timeline(page, old.latest().stage(), old.latest().atMs()));
            boolean resolves = old.isOpen() && update.stage() == Incident.Stage.RESOLVED;
            if (old.updates().size() >= UPDATES_MAX && !resolves) {
                throw new Refusal(
                        Refusal.Kind.OVER_LIMIT, "after " + UPDATES_MAX + " updates, an incident can only be resolved");
            }
            return old.withUpdates(
                    Stream.concat(old.updates().stream(), Stream.of(update)).toList());
        }));
    }

    /** Replaces the message of an update, whose place is counted from 1. */
    public Future<Incident> reword(Caller caller, StatusPage page, int number, int place, Supplier<String> message) {
        return save(caller, page, REWORDED, sql -> find(sql, page, number).map(old -> {
            if (place < 1 || place > old.updates().size()) {
                throw Refusal.notFound();
            }
            List<Incident.Update> updates = new ArrayList<>(old.updates());
            Incident.Update update = updates.get(place - 1);
            updates.set(place - 1, new Incident.Update(update.stage(), message.get(), update.atMs()));
            return old.withUpdates(updates);
        }));
    }

    public Future<Incident> delete(Caller caller, StatusPage page, int number) {
        return pages.change(caller, page.uuid(), (sql, current) -> find(sql, page, number)
                .compose(incident -> Incidents.delete(sql, page.id(), number)
                        .map(new Changed<>(incident, DELETED, incident.title()))));
    }

    private Future<Incident> save(
            Caller caller, StatusPage page, AuditAction action, Function<Sql, Future<Incident>> make) {
        return pages.change(caller, page.uuid(), (sql, current) -> make.apply(sql)
                .compose(incident -> Incidents.save(sql, page.id(), incident)
                        .compose(saved -> Incidents.countOpen(sql, page.id()))
                        .map(open -> {
                            if (open > Incidents.OPEN_MAX) {
                                throw new Refusal(
                                        Refusal.Kind.OVER_LIMIT,
                                        "a status page has at most " + Incidents.OPEN_MAX + " open incidents");
                            }
                            return new Changed<>(incident, action, incident.title());
                        })));
    }

    private Timeline timeline(StatusPage page, Incident.Stage stage, long earliestMs) {
        return new Timeline(
                stage, earliestMs, context.clock().millis(), page.settings().zone());
    }

    private static Future<Incident> find(Sql sql, StatusPage page, int number) {
        return Incidents.byNumber(sql, page.id(), number).map(found -> found.orElseThrow(Refusal::notFound));
    }
}
