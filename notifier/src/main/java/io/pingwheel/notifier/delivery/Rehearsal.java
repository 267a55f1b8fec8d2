package io.pingwheel.notifier.delivery;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.notifier.channel.Notice;
import io.pingwheel.notifier.webhook.WebhookKind;
import io.pingwheel.store.format.AlertFormat;
import io.pingwheel.store.outbound.GuardedHttp;
import io.pingwheel.store.outbound.GuardedResolver;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.UUID;

/**
 * Sends a made-up alert to a loopback port that this process opens for the moment. A real first alert then finds the
 * HTTP client's classes loaded, which otherwise holds up the event loop, and so all alerts, for a fifth of a second.
 */
final class Rehearsal {
    private static final String LOOPBACK = "127.0.0.1";

    private Rehearsal() {}

    /** Nothing depends on its success. */
    static void run(Vertx vertx) {
        GuardedResolver resolver = GuardedResolver.system(vertx, new AddressGuard(AddressRange.parseAll(LOOPBACK)));
        GuardedHttp http = new GuardedHttp(vertx, resolver, Duration.ofSeconds(5));
        HttpServer server = vertx.createHttpServer()
                .requestHandler(request -> request.response().end());
        Alert alert = AlertFormat.decode(AlertFormat.encode(
                new Alert(AlertEvent.DOWN, 0, new Cause.Missed(0), Millis.NONE, 0, Ping.NO_EXIT_STATUS)));
        Notice notice =
                new Notice(UUID.randomUUID(), alert, UniqueKey.of(UUID.randomUUID()), CheckSettings.DEFAULT, "");
        server.listen(0, LOOPBACK)
                .map(listening -> JsonObject.of("url", "http://" + LOOPBACK + ":" + listening.actualPort()))
                .compose(config -> new WebhookKind().sender(config, http).send(notice))
                .eventually(() -> Future.join(http.close(), server.close()));
    }
}
