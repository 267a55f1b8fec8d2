package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.status.IncidentService;
import io.pingwheel.web.status.StatusJson;
import io.pingwheel.web.status.StatusPageService;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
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
        pages = new StatusPageService(
                control.context().vertx(), control.context().database());
        incidents = new IncidentService(control.context().database(), pages);
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("status-pages", Access.READ_ONLY, this::list),
                Endpoint.post("status-pages", call -> reply(call, 201, pages.create(call.projectId(), call.body()))),
                Endpoint.get(PAGE, Access.READ_ONLY, call -> reply(call, 200, page(call))),
                Endpoint.post(
                        PAGE,
                        call -> reply(
                                call, 200, pages.update(call.projectId(), call.pathUuid("statusPage"), call.body()))),
                Endpoint.delete(
                        PAGE, call -> reply(call, 200, pages.delete(call.projectId(), call.pathUuid("statusPage")))),
                Endpoint.get(PAGE + "/incidents", Access.READ_ONLY, this::listIncidents),
                Endpoint.post(PAGE + "/incidents", incident(201, (call, page) -> incidents.open(page, call.body()))),
                Endpoint.get(
                        INCIDENT, Access.READ_ONLY, incident(200, (call, page) -> incidents.get(page, number(call)))),
                Endpoint.post(INCIDENT, incident(200, (call, page) -> incidents.edit(page, number(call), call.body()))),
                Endpoint.delete(INCIDENT, incident(200, (call, page) -> incidents.delete(page, number(call)))),
                Endpoint.post(
                        INCIDENT + "/updates",
                        incident(201, (call, page) -> incidents.addUpdate(page, number(call), call.body()))),
                Endpoint.post(
                        INCIDENT + "/updates/:n",
                        incident(
                                200,
                                (call, page) -> incidents.reword(
                                        page, number(call), IncidentService.number(call.path("n")), call.body()))));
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
                        new JsonArray(all.stream().map(StatusJson::incident).toList()))));
    }

    private Future<StatusPage> page(ApiCall call) {
        return pages.get(call.projectId(), call.pathUuid("statusPage"));
    }

    private static int number(ApiCall call) {
        return IncidentService.number(call.path("incident"));
    }

    private Function<ApiCall, Future<Void>> incident(
            int status, BiFunction<ApiCall, StatusPage, Future<Incident>> work) {
        return call -> page(call)
                .compose(page -> work.apply(call, page))
                .compose(incident -> call.reply(status, StatusJson.incident(incident)));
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
