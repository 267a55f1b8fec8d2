package io.pingwheel.web.status;

import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the dashboard's pages about a status page have in common. */
public final class StatusEditorSupport {
    static final String LIST = "/p/:project/status-pages";
    static final String ONE = LIST + "/:statusPage";

    private StatusEditorSupport() {}

    /** Below a project's path. */
    public static String path(StatusPage page, String below) {
        return "/status-pages/" + page.uuid() + below;
    }

    static String path(PageRequest visit, StatusPage page, String below) {
        return visit.project().path(path(page, below));
    }

    /** A handler that first finds the page that the path names. */
    static Function<PageRequest, Future<Void>> with(
            StatusPageService pages, BiFunction<PageRequest, StatusPage, Future<Void>> handler) {
        return visit ->
                pages.get(visit.projectId(), visit.pathUuid("statusPage")).compose(page -> handler.apply(visit, page));
    }

    /** Those of the fields that were posted, as the API would get them. */
    static JsonObject request(Form form, String... names) {
        JsonObject json = new JsonObject();
        Stream.of(names).filter(form::has).forEach(name -> json.put(name, form.text(name)));
        return json;
    }
}
