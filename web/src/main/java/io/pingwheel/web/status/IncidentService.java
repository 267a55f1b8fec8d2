package io.pingwheel.web.status;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.Incidents;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;

/** Reads and changes the incidents of a status page. */
public final class IncidentService {
    private final Database database;
    private final StatusPageService pages;

    public IncidentService(Database database, StatusPageService pages) {
        this.database = database;
        this.pages = pages;
    }

    /** The number of an incident or an update, from a path. */
    public static int number(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw Refusal.notFound();
        }
        return Integer.parseInt(text);
    }

    /** Open ones first. */
    public Future<List<Incident>> list(StatusPage page) {
        return Incidents.latest(database, page.id(), Incidents.RESOLVED_KEPT);
    }

    public Future<Incident> get(StatusPage page, int number) {
        return find(database, page, number);
    }

    public Future<Incident> open(StatusPage page, JsonObject json) {
        return change(page, sql -> Incidents.nextNumber(sql, page.id())
                .map(number -> request(page, json).open(number)));
    }

    public Future<Incident> edit(StatusPage page, int number, JsonObject json) {
        return change(page, sql -> find(sql, page, number)
                .map(old -> request(page, json).edit(old)));
    }

    public Future<Incident> addUpdate(StatusPage page, int number, JsonObject json) {
        return change(page, sql -> find(sql, page, number)
                .map(old -> request(page, json).addUpdate(old)));
    }

    public Future<Incident> reword(StatusPage page, int number, int place, JsonObject json) {
        return change(page, sql -> find(sql, page, number)
                .map(old -> request(page, json).reword(old, place)));
    }

    public Future<Incident> delete(StatusPage page, int number) {
        return pages.change(page.projectId(), page.uuid(), (sql, current) -> find(sql, page, number)
                .compose(incident -> Incidents.delete(sql, page.id(), number).map(incident)));
    }

    private Future<Incident> change(StatusPage page, Function<Sql, Future<Incident>> make) {
        return pages.change(page.projectId(), page.uuid(), (sql, current) -> make.apply(sql)
                .compose(incident -> Incidents.save(sql, page.id(), incident)
                        .compose(saved -> Incidents.countOpen(sql, page.id()))
                        .map(open -> {
                            if (open > Incidents.OPEN_MAX) {
                                throw new Refusal(
                                        Refusal.Kind.OVER_LIMIT,
                                        "a status page has at most " + Incidents.OPEN_MAX + " open incidents");
                            }
                            return incident;
                        })));
    }

    private static IncidentRequest request(StatusPage page, JsonObject json) {
        return new IncidentRequest(json, page.settings().zone(), System.currentTimeMillis());
    }

    private static Future<Incident> find(Sql sql, StatusPage page, int number) {
        return Incidents.byNumber(sql, page.id(), number).map(found -> found.orElseThrow(Refusal::notFound));
    }
}
