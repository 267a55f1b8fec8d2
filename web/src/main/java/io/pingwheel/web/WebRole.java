package io.pingwheel.web;

import io.pingwheel.control.Control;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.project.Access;
import io.pingwheel.web.api.ApiRoutes;
import io.pingwheel.web.api.BadgeRoutes;
import io.pingwheel.web.api.ChannelEndpoints;
import io.pingwheel.web.api.CheckEndpoints;
import io.pingwheel.web.api.CheckJson;
import io.pingwheel.web.api.Endpoint;
import io.pingwheel.web.api.HistoryEndpoints;
import io.pingwheel.web.api.MaintenanceEndpoints;
import io.pingwheel.web.api.OpenApiRoutes;
import io.pingwheel.web.api.OperatorRoutes;
import io.pingwheel.web.api.ProjectAdminRoutes;
import io.pingwheel.web.api.ProjectEndpoints;
import io.pingwheel.web.api.ProjectFileEndpoints;
import io.pingwheel.web.api.PrometheusRoutes;
import io.pingwheel.web.api.ScheduleEndpoints;
import io.pingwheel.web.api.StatusPageEndpoints;
import io.pingwheel.web.http.ApiJson;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.page.Assets;
import io.pingwheel.web.page.Installable;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRoutes;
import io.pingwheel.web.report.ReportPages;
import io.pingwheel.web.status.PublicRoutes;
import io.vertx.core.Context;
import io.vertx.ext.web.Router;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;

/** The web role on one event loop: its connections, services and routes. */
public final class WebRole {
    private final ControlContext connections;
    private final Control control;

    private final List<Page> pages;
    private final List<Endpoint> endpoints = new ArrayList<>();
    private final List<OpenRoute> openRoutes = new ArrayList<>();

    public WebRole(Context context, Backend backend, ControlOptions options) {
        InstantSource clock = () -> Instant.ofEpochMilli(backend.clock().nowMs());
        connections = ControlContext.open(context, backend, options, clock);
        control = Control.of(connections);
        pages = Dashboard.pages(control);

        endpoints.addAll(new CheckEndpoints(control).endpoints());
        endpoints.addAll(new ChannelEndpoints(control).endpoints());
        endpoints.addAll(new HistoryEndpoints(control).endpoints());
        endpoints.addAll(new MaintenanceEndpoints(control).endpoints());
        endpoints.addAll(new StatusPageEndpoints(control).endpoints());
        endpoints.addAll(ScheduleEndpoints.endpoints(control.clock()));
        endpoints.addAll(new ProjectFileEndpoints(control).endpoints());
        endpoints.addAll(new ProjectEndpoints(control).endpoints());

        openRoutes.addAll(new BadgeRoutes(control).routes());
        openRoutes.addAll(new PublicRoutes(control, context).routes());
        openRoutes.addAll(new PrometheusRoutes(control).routes());
        openRoutes.addAll(new OperatorRoutes(control).routes());
        openRoutes.addAll(new ProjectAdminRoutes(control).routes());
        openRoutes.addAll(new ReportPages(control).openRoutes());
        openRoutes.addAll(new OpenApiRoutes(control.site()).routes());
    }

    /** A check as version 3 of the API shows it to a read-write key. */
    public static String checkJson(SiteRoot site, Check check, long nowMs) {
        return ApiJson.encode(new CheckJson(site, 3, Access.READ_WRITE).check(check, nowMs));
    }

    /** The routes of the API that take a project's key. */
    public List<Endpoint> endpoints() {
        return List.copyOf(endpoints);
    }

    /** All other routes. */
    public List<OpenRoute> openRoutes() {
        return List.copyOf(openRoutes);
    }

    public List<Page> pages() {
        return List.copyOf(pages);
    }

    public void mount(Router router) {
        new ApiRoutes(control).mount(router, control.site().path(), endpoints, openRoutes);
        new PageRoutes(control).mount(router, pages);
        Assets.mount(router, control.site());
        Installable.mount(router, control.site());
        control.reportSender().start();
    }

    public void close() {
        connections.close();
    }
}
