package io.pingwheel.web;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.notifier.delivery.Couriers;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.check.CheckLog;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.project.ApiKeys;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.web.account.AccountOptions;
import io.pingwheel.web.api.ApiJson;
import io.pingwheel.web.api.ApiRoutes;
import io.pingwheel.web.api.BadgeRoutes;
import io.pingwheel.web.api.ChannelEndpoints;
import io.pingwheel.web.api.CheckEndpoints;
import io.pingwheel.web.api.CheckJson;
import io.pingwheel.web.api.Endpoint;
import io.pingwheel.web.api.HistoryEndpoints;
import io.pingwheel.web.api.MaintenanceEndpoints;
import io.pingwheel.web.api.OpenApiRoutes;
import io.pingwheel.web.api.OpenRoute;
import io.pingwheel.web.api.OperatorRoutes;
import io.pingwheel.web.api.ProjectAdminRoutes;
import io.pingwheel.web.api.ProjectEndpoints;
import io.pingwheel.web.api.ProjectFileEndpoints;
import io.pingwheel.web.api.PrometheusRoutes;
import io.pingwheel.web.api.ScheduleEndpoints;
import io.pingwheel.web.api.StatusPageEndpoints;
import io.pingwheel.web.badge.BadgeService;
import io.pingwheel.web.page.Assets;
import io.pingwheel.web.page.Installable;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRoutes;
import io.pingwheel.web.report.ReportPages;
import io.pingwheel.web.report.ReportSender;
import io.pingwheel.web.service.ChannelService;
import io.pingwheel.web.service.CheckService;
import io.pingwheel.web.service.DeliveryService;
import io.pingwheel.web.service.MaintenanceService;
import io.pingwheel.web.status.PublicRoutes;
import io.vertx.core.Context;
import io.vertx.ext.web.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The web role on one event loop: its connections, services and routes. */
public final class WebRole {
    private static final int CONNECTIONS = 6;

    /** Anybody may fetch a badge, so badges get connections of their own and cannot use up the API's. */
    private static final int BADGE_CONNECTIONS = 2;

    /** So do status pages. */
    private static final int STATUS_CONNECTIONS = 2;

    private final Database database;
    private final Database badgeDatabase;
    private final Database statusDatabase;
    private final RedisLink redis;
    private final ApiKeys keys;
    private final Couriers couriers;
    private final ReportSender reports;
    private final Options options;
    private final List<Page> pages;
    private final List<Endpoint> endpoints = new ArrayList<>();
    private final List<OpenRoute> openRoutes = new ArrayList<>();

    /** What the operator has set. */
    public record Options(
            NotifierOptions notifier,
            Optional<String> metricsKey,
            Optional<String> operatorKey,
            String badgeLabel,
            AccountOptions accounts,
            String emailDomain) {

        public SiteRoot site() {
            return notifier.site();
        }
    }

    public WebRole(Context context, Backend backend, Options options) {
        this.options = options;
        database = backend.database(context.owner(), CONNECTIONS);
        redis = backend.redis(context.owner());
        keys = new ApiKeys(database, options.notifier().secrets());
        Freshness freshness = new Freshness(context, database, redis, backend);
        CheckService checks = new CheckService(
                database, backend.installation(), freshness, options.notifier().guard());

        couriers = new Couriers(context.owner(), database, options.notifier());
        DeliveryService deliveries = new DeliveryService(database, couriers, options.site());
        ChannelService channels = new ChannelService(database, options.notifier());
        MaintenanceService maintenance = new MaintenanceService(database, freshness);
        CheckLog history = new CheckLog(database);
        Services services = new Services(
                context.owner(),
                backend,
                options,
                database,
                redis,
                freshness,
                checks,
                history,
                channels,
                deliveries,
                maintenance);
        pages = Dashboard.pages(services);
        reports = new ReportSender(services);

        endpoints.addAll(new CheckEndpoints(options.site(), checks, history).endpoints());
        endpoints.addAll(new ChannelEndpoints(channels, deliveries).endpoints());
        endpoints.addAll(new HistoryEndpoints(options.site(), checks, history).endpoints());
        endpoints.addAll(new MaintenanceEndpoints(maintenance).endpoints());
        endpoints.addAll(new StatusPageEndpoints(services).endpoints());
        endpoints.addAll(ScheduleEndpoints.endpoints());
        endpoints.addAll(new ProjectFileEndpoints(services).endpoints());
        endpoints.addAll(new ProjectEndpoints(options.site(), database).endpoints());

        badgeDatabase = backend.database(context.owner(), BADGE_CONNECTIONS);
        BadgeService badges = new BadgeService(context.owner(), badgeDatabase, freshness, options.badgeLabel());
        openRoutes.addAll(new BadgeRoutes(badges).routes());
        statusDatabase = backend.database(context.owner(), STATUS_CONNECTIONS);
        openRoutes.addAll(new PublicRoutes(context, statusDatabase, options.site()).routes());
        openRoutes.addAll(new PrometheusRoutes(database, keys, freshness).routes());
        openRoutes.addAll(new OperatorRoutes(database, options.metricsKey()).routes());
        openRoutes.addAll(new ProjectAdminRoutes(services).routes());
        openRoutes.addAll(new ReportPages(services).openRoutes());
        openRoutes.addAll(new OpenApiRoutes(options.site()).routes());
    }

    /** A check as version 3 of the API shows it to a read-write key. */
    public static String checkJson(SiteRoot site, Check check) {
        return ApiJson.encode(new CheckJson(site, 3, Access.READ_WRITE).check(check, System.currentTimeMillis()));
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
        new ApiRoutes(database, keys).mount(router, options.site().path(), endpoints, openRoutes);
        new PageRoutes(database, options.site()).mount(router, pages);
        Assets.mount(router, options.site());
        Installable.mount(router, options.site());
        reports.start();
    }

    public void close() {
        reports.close();
        couriers.close();
        redis.close();
        database.close();
        badgeDatabase.close();
        statusDatabase.close();
    }
}
