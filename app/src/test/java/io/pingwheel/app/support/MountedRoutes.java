package io.pingwheel.app.support;

import io.pingwheel.app.settings.Settings;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.InstallationRow;
import io.pingwheel.web.WebRole;
import io.pingwheel.web.api.Endpoint;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.page.Page;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/** What the web role mounts, so that tests cover a new route without being told of it. */
public record MountedRoutes(List<Endpoint> endpoints, List<OpenRoute> openRoutes, List<Page> pages) {
    public static MountedRoutes of(TestServer server) {
        Settings settings = server.settings();
        Backend backend = new Backend(
                settings.storage().databaseUrl().orElseThrow(),
                settings.storage().redisUrl().orElseThrow(),
                server.withDatabase(database -> InstallationRow.load(database, 1)));
        ControlOptions options = new ControlOptions(
                settings.notifierOptions(new SecretBox("nothing is sealed here")),
                Optional.empty(),
                Optional.empty(),
                "",
                settings.accounts(),
                "localhost");
        return EventLoop.run(vertx -> {
            WebRole web = new WebRole(vertx.getOrCreateContext(), backend, options);
            web.close();
            return Future.succeededFuture(new MountedRoutes(web.endpoints(), web.openRoutes(), web.pages()));
        });
    }
}
