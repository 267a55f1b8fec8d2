package io.pingwheel.web.status;

import io.pingwheel.control.statuspage.StatusPageService;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The dashboard's paths for a status page, and how its pages read a request. */
public final class StatusPagePaths {
    static final String LIST = "/p/:project/status-pages";
    static final String PAGE = LIST + "/:statusPage";

    private StatusPagePaths() {}

    /** The result is below the project's path. */
    public static String path(StatusPage page, String below) {
        return "/status-pages/" + page.uuid() + below;
    }

    static String path(PageRequest request, StatusPage page, String below) {
        return request.project().path(path(page, below));
    }

    /** Makes a handler that first finds the status page that the path names. */
    static Function<PageRequest, Future<Void>> withPage(
            StatusPageService pages, BiFunction<PageRequest, StatusPage, Future<Void>> handler) {
        return request -> pages.get(request.projectId(), request.pathUuid("statusPage"))
                .compose(page -> handler.apply(request, page));
    }

    /** Gives the texts of those of the named fields that were posted. */
    static Map<String, String> posted(Form form, String... names) {
        return Stream.of(names).filter(form::has).collect(Collectors.toMap(name -> name, form::text));
    }
}
