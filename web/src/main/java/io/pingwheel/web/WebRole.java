package io.pingwheel.web;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.store.Backend;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.check.History;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.shard.Freshness;
import io.pingwheel.web.api.ApiRoutes;
import io.pingwheel.web.api.ChannelEndpoints;
import io.pingwheel.web.api.CheckEndpoints;
import io.pingwheel.web.api.Endpoint;
import io.pingwheel.web.api.ScheduleEndpoints;
import io.pingwheel.web.service.ChannelService;
import io.pingwheel.web.service.CheckService;
import io.vertx.core.Context;
import io.vertx.ext.web.Router;
import java.util.ArrayList;
import java.util.List;

/** The web role on one event loop: its connections, services and routes. */
public final class WebRole {
    private static final int CONNECTIONS = 6;

    private final Database database;
    private final RedisLink redis;
    private final Options options;
    private final List<Endpoint> endpoints = new ArrayList<>();

    /** What the operator has set. */
    public record Options(SiteRoot site, SecretBox secrets, AddressGuard guard) {}

    public WebRole(Context context, Backend backend, Options options) {
        this.options = options;
        database = backend.database(context.owner(), CONNECTIONS);
        redis = backend.redis(context.owner());
        Freshness freshness = new Freshness(context, database, redis, backend.installation());
        CheckService checks = new CheckService(database, backend.installation(), freshness);
        endpoints.addAll(new CheckEndpoints(options.site(), checks, new History(database)).endpoints());
        endpoints.addAll(
                new ChannelEndpoints(new ChannelService(database, options.secrets(), options.guard())).endpoints());
        endpoints.addAll(ScheduleEndpoints.endpoints());
    }

    public void mount(Router router) {
        new ApiRoutes(database).mount(router, options.site().path(), endpoints);
    }

    public void close() {
        redis.close();
        database.close();
    }
}
