package io.pingwheel.control.channel;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Words;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.delivery.Couriers;
import io.pingwheel.notifier.delivery.Messages;
import io.pingwheel.notifier.vapid.VapidKey;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.ChannelHealth;
import io.pingwheel.store.channel.ChannelProject;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.FailingSpells;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Tests and links channels, shows what became of their alerts, and sends again those that were given up. */
public final class DeliveryService {
    public static final AuditAction LINKED = new AuditAction("Linked the channel");
    private static final AuditAction TESTED = new AuditAction("Tested the channel");

    private final ControlContext context;
    private final ChannelService channels;
    private final Couriers couriers;
    private final DeliveryLog log;

    public DeliveryService(ControlContext context, ChannelService channels) {
        this.context = context;
        this.channels = channels;
        couriers = new Couriers(
                context.vertx(), context.database(), context.options().notifier());
        context.onClose().add(couriers::close);
        log = new DeliveryLog(context.database());
    }

    public static AuditAction sentAgain(long count) {
        return new AuditAction(
                "Queued " + Words.count(count, "alert") + " again for the channel",
                "Sent alerts again through the channel");
    }

    /**
     * Sends a test message now, even to a disabled channel, and logs the attempt. A success has the channel's waiting alerts
     * tried at once. Only a test that came through the API and was delivered enters the audit log.
     */
    public Future<DeliveryLog.Attempt> test(Caller caller, Channel channel) {
        return ChannelProject.of(context.database(), channel)
                .map(project -> new Messages(context.options().site(), project)
                        .trial(context.clock().millis()))
                .compose(message -> deliver(channel, message))
                .compose(attempt -> caller.via() == Caller.Via.API && attempt.result() == DeliveryLog.Result.DELIVERED
                        ? context.changes().record(caller, TESTED, "").map(attempt)
                        : Future.succeededFuture(attempt));
    }

    /** Asks the provider for the destination that the user has shown it, and stores that among the channel's settings. */
    public Future<Channel> link(Caller caller, Channel channel) {
        ChannelKind kind = ChannelService.kindOf(channel);
        ChannelConfig config = channels.configOf(channel);
        return kind.linking(config)
                .orElseThrow(() -> new Refusal(Refusal.Kind.CONFLICT, "the channel already has its destination"))
                .attempt(couriers.context(channel))
                .recover(failure -> Future.failedFuture(new Refusal(
                        Refusal.Kind.CONFLICT, config.hideSecrets(kind, String.valueOf(failure.getMessage())))))
                .map(found -> Optional.of(new ChannelEdit.Config(found.getMap())))
                .map(found -> new ChannelEdit(Optional.empty(), Optional.empty(), Optional.empty(), found))
                .compose(edit -> channels.update(caller, channel.uuid(), edit, LINKED));
    }

    /** Queues one given-up alert, or all of the channel's, and gives how many. */
    public Future<Long> sendAgain(Caller caller, Channel channel, Optional<UUID> alertId) {
        if (channel.disabled() != null) {
            throw new Refusal(Refusal.Kind.CONFLICT, "the channel is disabled; fix or enable it first");
        }
        String target = caller.via() == Caller.Via.API ? "" : ChannelService.displayName(channel);
        return context.changes().make(caller, tx -> new Outbox(tx.sql())
                .sendAgain(channel.id(), alertId.orElse(null))
                .map(count -> {
                    if (count == 0 && alertId.isPresent()) {
                        throw new Refusal(Refusal.Kind.NOT_FOUND, "the channel has no given-up alert with this id");
                    }
                    return new Changed<>(count, sentAgain(count), target);
                }));
    }

    /** How each channel of the project is doing, by its id. */
    public Future<Map<Long, ChannelHealth>> health(long projectId) {
        return ChannelHealth.ofProject(context.database(), projectId);
    }

    public Future<DeliveryLog.Summary> summary(Channel channel) {
        return log.summary(channel.id());
    }

    public Future<List<DeliveryLog.Logged>> attempts(Channel channel, long beforeNumber, long countMax) {
        return log.ofChannel(channel.id(), beforeNumber, countMax);
    }

    /** The alerts of these attempts that can be sent again. */
    public Future<Set<UUID>> givenUpAmong(Channel channel, List<DeliveryLog.Logged> attempts) {
        return ChannelHealth.givenUpAmong(context.database(), channel.id(), attempts);
    }

    /** The public key with which a browser subscribes to Web Push. */
    public Future<String> pushKey() {
        return VapidKey.load(context.database(), context.options().notifier().secrets())
                .map(VapidKey::publicKey);
    }

    private Future<DeliveryLog.Attempt> deliver(Channel channel, Message message) {
        return couriers.open(channel).deliver(message).compose(report -> {
            DeliveryLog.Result result = report.outcome() instanceof Outcome.Delivered
                    ? DeliveryLog.Result.DELIVERED
                    : DeliveryLog.Result.GIVEN_UP;
            DeliveryLog.Subject subject = new DeliveryLog.Subject(
                    0, null, "", message.id(), message.topic().event());
            DeliveryLog.Attempt attempt =
                    new DeliveryLog.Attempt(subject, 1, 1, report.durationMs(), result, report.reason());
            return context.database().transaction(sql -> new DeliveryLog(sql)
                    .add(channel.id(), List.of(attempt))
                    .compose(logged -> result == DeliveryLog.Result.DELIVERED
                            ? Lanes.wake(sql, channel.id())
                                    .compose(woken -> FailingSpells.end(sql, channel))
                                    .map(attempt)
                            : Future.succeededFuture(attempt)));
        });
    }
}
