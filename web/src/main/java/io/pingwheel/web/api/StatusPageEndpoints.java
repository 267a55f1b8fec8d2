package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.statuspage.IncidentReader;
import io.pingwheel.control.statuspage.IncidentService;
import io.pingwheel.control.statuspage.StatusPageReader;
import io.pingwheel.control.statuspage.StatusPageService;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.http.IncidentJson;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The API's routes under {@code status-pages/}. */
public final class StatusPageEndpoints {
    private static final String PAGE = "status-pages/:statusPage";
    private static final String INCIDENT = PAGE + "/incidents/:incident";

    private final SiteRoot site;
    private final StatusPageService pages;
    private final IncidentService incidents;

    public StatusPageEndpoints(Control control) {
        site = control.site();
        pages = control.statusPages();
        incidents = control.incidents();
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("status-pages", Access.READ_ONLY, this::list),
                Endpoint.post("status-pages", call -> reply(call, 201, create(call))),
                Endpoint.get(PAGE, Access.READ_ONLY, call -> reply(call, 200, page(call))),
                Endpoint.post(PAGE, call -> reply(call, 200, update(call))),
                Endpoint.delete(PAGE, call -> reply(call, 200, pages.delete(call.caller(), uuid(call)))),
                Endpoint.get(PAGE + "/incidents", Access.READ_ONLY, this::listIncidents),
                Endpoint.post(PAGE + "/incidents", incident(201, this::open)),
                Endpoint.get(
                        INCIDENT, Access.READ_ONLY, incident(200, (call, page) -> incidents.get(page, number(call)))),
                Endpoint.post(INCIDENT, incident(200, this::edit)),
                Endpoint.delete(
                        INCIDENT, incident(200, (call, page) -> incidents.delete(call.caller(), page, number(call)))),
                Endpoint.post(INCIDENT + "/updates", incident(201, this::addUpdate)),
                Endpoint.post(INCIDENT + "/updates/:n", incident(200, this::reword)));
    }

    private Future<StatusPage> create(ApiCall call) {
        return pages.create(call.caller(), new StatusPageReader(call.body())::forNewPage);
    }

    private Future<StatusPage> update(ApiCall call) {
        return pages.update(call.caller(), uuid(call), new StatusPageReader(call.body())::forPage);
    }

    private Future<Incident> open(ApiCall call, StatusPage page) {
        IncidentReader reader = new IncidentReader(call.body());
        return incidents.open(call.caller(), page, reader.newHeading(), reader::update);
    }

    private Future<Incident> edit(ApiCall call, StatusPage page) {
        return incidents.edit(call.caller(), page, number(call), new IncidentReader(call.body())::heading);
    }

    private Future<Incident> addUpdate(ApiCall call, StatusPage page) {
        return incidents.addUpdate(call.caller(), page, number(call), new IncidentReader(call.body())::update);
    }

    private Future<Incident> reword(ApiCall call, StatusPage page) {
        int place = IncidentReader.number(call.path("n"));
        return incidents.reword(call.caller(), page, number(call), place, new IncidentReader(call.body())::message);
    }

    private Future<Void> list(ApiCall call) {
        return pages.list(call.projectId())
                .compose(all -> call.reply(JsonObject.of(
                        "status_pages",
                        new JsonArray(all.stream().map(page -> json(call, page)).toList()))));
    }

    private Future<Void> listIncidents(ApiCall call) {
        return page(call)
                .compose(incidents::list)
                .compose(all -> call.reply(JsonObject.of(
                        "incidents",
                        new JsonArray(all.stream().map(IncidentJson::of).toList()))));
    }

    private Future<StatusPage> page(ApiCall call) {
        return pages.get(call.projectId(), uuid(call));
    }

    private static UUID uuid(ApiCall call) {
        return call.pathUuid("statusPage");
    }

    private static int number(ApiCall call) {
        return IncidentReader.number(call.path("incident"));
    }

    private Function<ApiCall, Future<Void>> incident(
            int status, BiFunction<ApiCall, StatusPage, Future<Incident>> work) {
        return call -> page(call)
                .compose(page -> work.apply(call, page))
                .compose(incident -> call.reply(status, IncidentJson.of(incident)));
    }

    private Future<Void> reply(ApiCall call, int status, Future<StatusPage> result) {
        return result.compose(page -> call.reply(status, json(call, page)));
    }

    private JsonObject json(ApiCall call, StatusPage page) {
        StatusPage.Settings settings = page.settings();
        String url = site.url() + settings.path();
        JsonArray checks = new JsonArray();
        page.entries()
                .forEach(entry -> checks.add(JsonObject.of(
                        "check",
                        CheckJson.reference(entry.checkUuid(), call.grant().access()),
                        "name",
                        entry.publicName())));
        return JsonObject.of("id", page.uuid().toString(), "slug", settings.slug(), "title", settings.title())
                .put("description", settings.description())
                .put("tz", settings.zone().getId())
                .put("url", url)
                .put("logo_url", page.hasLogo() ? url + "/logo" : null)
                .put("checks", checks);
    }
}
