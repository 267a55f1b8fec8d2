package io.pingwheel.web.support;

import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.control.support.TestOptions;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.web.WebRole;
import io.pingwheel.web.api.Endpoint;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.page.Page;
import io.vertx.core.Future;
import java.util.List;

/** What the web role mounts, so that tests cover a new route without being told of it. */
public record MountedRoutes(List<Endpoint> endpoints, List<OpenRoute> openRoutes, List<Page> pages) {
    public static MountedRoutes of(RunningSite server) {
        Backend backend = server.backend();
        ControlOptions options =
                TestSite.build(new TestOptions(), new SiteRoot(server.client().site()));
        return EventLoop.run(vertx -> {
            WebRole web = new WebRole(vertx.getOrCreateContext(), backend, options);
            web.close();
            return Future.succeededFuture(new MountedRoutes(web.endpoints(), web.openRoutes(), web.pages()));
        });
    }
}
