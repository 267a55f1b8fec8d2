package io.pingwheel.control.channel;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.delivery.Couriers;
import io.pingwheel.notifier.delivery.Messages;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.ChannelProject;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.FailingSpells;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Tests channels, shows what became of their alerts, and sends again those that were given up. */
public final class DeliveryService {
    private final Database database;
    private final Couriers couriers;
    private final SiteRoot site;
    private final DeliveryLog log;

    public DeliveryService(ControlContext context) {
        Database database = context.database();
        this.database = database;
        couriers = new Couriers(
                context.vertx(), context.database(), context.options().notifier());
        context.onClose().add(couriers::close);
        site = context.options().site();
        log = new DeliveryLog(database);
    }

    /** Sends a test message now, also to a disabled channel, and logs the attempt. A success wakes the channel. */
    public Future<DeliveryLog.Attempt> test(Channel channel) {
        return ChannelProject.of(database, channel)
                .compose(project -> test(channel, new Messages(site, project).trial(System.currentTimeMillis())));
    }

    private Future<DeliveryLog.Attempt> test(Channel channel, Message message) {
        return couriers.open(channel).deliver(message).compose(report -> {
            DeliveryLog.Result result = report.outcome() instanceof Outcome.Delivered
                    ? DeliveryLog.Result.DELIVERED
                    : DeliveryLog.Result.GIVEN_UP;
            DeliveryLog.Subject subject = new DeliveryLog.Subject(
                    0, null, "", message.id(), message.topic().event());
            DeliveryLog.Attempt attempt =
                    new DeliveryLog.Attempt(subject, 1, 1, report.durationMs(), result, report.reason());
            return database.transaction(sql -> new DeliveryLog(sql)
                    .add(channel.id(), List.of(attempt))
                    .compose(logged -> result == DeliveryLog.Result.DELIVERED
                            ? Lanes.wake(sql, channel.id())
                                    .compose(woken -> FailingSpells.end(sql, channel))
                                    .map(attempt)
                            : Future.succeededFuture(attempt)));
        });
    }

    /** Asks the provider for the destination that the user has shown it, and gives the settings that name it. */
    public Future<JsonObject> findDestination(Channel channel, ChannelConfig config) {
        ChannelKind kind = ChannelService.kindOf(channel);
        return kind.linking(config)
                .orElseThrow(() -> new Refusal(Refusal.Kind.CONFLICT, "the channel already has its destination"))
                .attempt(couriers.context(channel))
                .recover(failure -> Future.failedFuture(new Refusal(
                        Refusal.Kind.CONFLICT, config.hideSecrets(kind, String.valueOf(failure.getMessage())))));
    }

    public Future<DeliveryLog.Summary> summary(Channel channel) {
        return log.summary(channel.id());
    }

    public Future<List<DeliveryLog.Logged>> attempts(Channel channel, long beforeNumber, long countMax) {
        return log.ofChannel(channel.id(), beforeNumber, countMax);
    }

    /** Queues one given-up alert, or all of the channel's, and gives how many. */
    public Future<Long> sendAgain(Channel channel, Optional<UUID> alertId) {
        if (channel.disabled() != null) {
            throw new Refusal(Refusal.Kind.CONFLICT, "the channel is disabled; fix or enable it first");
        }
        return new Outbox(database)
                .sendAgain(channel.id(), alertId.orElse(null))
                .map(count -> {
                    if (count == 0 && alertId.isPresent()) {
                        throw new Refusal(Refusal.Kind.NOT_FOUND, "the channel has no given-up alert with this id");
                    }
                    return count;
                });
    }
}
