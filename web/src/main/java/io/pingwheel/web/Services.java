package io.pingwheel.web;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.backend.Freshness;
import io.pingwheel.store.check.CheckLog;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.web.service.ChannelService;
import io.pingwheel.web.service.CheckService;
import io.pingwheel.web.service.DeliveryService;
import io.pingwheel.web.service.MaintenanceService;
import io.vertx.core.Vertx;

/** What pages work with, on one event loop. The API goes through the same services. */
public record Services(
        Vertx vertx,
        Backend backend,
        WebRole.Options options,
        Database database,
        RedisLink redis,
        Freshness freshness,
        CheckService checks,
        CheckLog history,
        ChannelService channels,
        DeliveryService deliveries,
        MaintenanceService maintenance) {
    public SiteRoot site() {
        return options.site();
    }
}
