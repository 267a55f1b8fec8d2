package io.pingwheel.notifier.delivery;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.kinds.webhook.DefaultPayload;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.GuardedResolver;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.channel.ChannelProject;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.format.AlertFormat;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;

/**
 * Sends a made-up alert to a loopback port that this process opens for the moment. A real first alert then finds the
 * HTTP client's classes loaded, which otherwise holds up the event loop, and so all alerts, for a fifth of a second.
 */
final class WarmUp {
    private static final String LOOPBACK = "127.0.0.1";

    private WarmUp() {}

    /** A failure is ignored, since it only makes the first alert slower. */
    static void run(Vertx vertx, SiteRoot site) {
        GuardedResolver resolver = GuardedResolver.system(vertx, new AddressGuard(AddressRange.parseAll(LOOPBACK)));
        GuardedHttp http = new GuardedHttp(vertx, resolver, Optional.empty(), Duration.ofSeconds(5));
        HttpServer server = vertx.createHttpServer()
                .requestHandler(request -> request.response().end());
        Alert alert = AlertFormat.decode(
                AlertFormat.encode(new Alert(AlertEvent.DOWN, 0, new Cause.Missed(0), 0, 0, Ping.NO_EXIT_STATUS)));
        UUID any = UUID.randomUUID();
        Message message = new Messages(site, new ChannelProject("", ""))
                .of(new Outbox.Entry(
                        0, 0, any, 0, 0, alert, any, CheckSettings.DEFAULT, "", Outbox.Background.NONE, ""));
        server.listen(0, LOOPBACK)
                .map(listening -> HttpUrl.parse("http://" + LOOPBACK + ":" + listening.actualPort()))
                .compose(url -> http.send(HttpCall.postJson(url, DefaultPayload.of(message))))
                .eventually(() -> Future.join(http.close(), server.close()));
    }
}
