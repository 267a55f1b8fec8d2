package io.pingwheel.notifier.delivery;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.core.Words;
import io.pingwheel.core.alert.OutboxBound;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.Lanes;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.OutboxSizes;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings waiting and given-up alerts within their bounds. Several may run at once, for each finds the same surplus. */
public final class OutboxTrimmer {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Notifier");
    private static final String REASON = "too many alerts were waiting for this channel";

    /** A transaction locks the channel's lane, so it is kept short. */
    private static final int TRANSACTION_ROWS_MAX = 2000;

    private final Database database;
    private final OutboxSizes sizes;
    private final OutboxBound waitingBound;
    private final OutboxBound givenUpBound;
    private final Counter givenUp;

    public OutboxTrimmer(
            Database database, OutboxBound waitingBound, OutboxBound givenUpBound, MeterRegistry registry) {
        this.database = database;
        this.waitingBound = waitingBound;
        this.givenUpBound = givenUpBound;
        sizes = new OutboxSizes(database);
        givenUp = NotifierMetrics.attempts(registry, DeliveryLog.Result.GIVEN_UP);
    }

    /** Trims each channel that holds too much by one step. Gives whether there was any, so that another step should follow. */
    public Future<Boolean> trim() {
        return trim(OutboxSizes.Table.OUTBOX, waitingBound, this::trimWaiting)
                .compose(more -> trim(OutboxSizes.Table.GIVEN_UP, givenUpBound, this::trimGivenUp)
                        .map(more));
    }

    private Future<Boolean> trim(
            OutboxSizes.Table table,
            OutboxBound bound,
            BiFunction<OutboxBound.Usage, OutboxBound.Size, Future<?>> step) {
        return sizes.measure(table).compose(usage -> {
            Map<OutboxBound.Usage, OutboxBound.Size> overflowing = bound.overflowing(usage);
            Future<Void> steps = Future.succeededFuture();
            for (Map.Entry<OutboxBound.Usage, OutboxBound.Size> each : overflowing.entrySet()) {
                steps = steps.compose(
                        previous -> step.apply(each.getKey(), each.getValue()).mapEmpty());
            }
            return steps.map(!overflowing.isEmpty());
        });
    }

    /** Jobs' outputs are dropped before any alert is, since the checks' logs have them too. */
    private Future<?> trimWaiting(OutboxBound.Usage usage, OutboxBound.Size sizeMax) {
        long channelId = usage.channelId();
        Future<Integer> dropped = usage.size().bytes() > sizeMax.bytes()
                ? sizes.dropOutputs(channelId, sizeMax.bytes())
                : Future.succeededFuture(0);
        return dropped.compose(count -> {
            if (count > 0) {
                LOG.warn(
                        "The outbox is full, so {} of project {} will go without output",
                        Words.count(count, "alert"),
                        usage.projectId());
                return Future.succeededFuture();
            }
            return sizes.surplus(channelId, sizeMax).compose(surplus -> giveUpAll(usage, surplus));
        });
    }

    private Future<?> trimGivenUp(OutboxBound.Usage usage, OutboxBound.Size sizeMax) {
        return sizes.forgetGivenUp(usage.channelId(), sizeMax);
    }

    private Future<Void> giveUpAll(OutboxBound.Usage usage, List<Outbox.Entry> surplus) {
        Future<Integer> total = Future.succeededFuture(0);
        for (int from = 0; from < surplus.size(); from += TRANSACTION_ROWS_MAX) {
            List<Outbox.Entry> some = surplus.subList(from, Math.min(surplus.size(), from + TRANSACTION_ROWS_MAX));
            total = total.compose(before -> giveUp(usage.channelId(), some).map(count -> before + count));
        }
        return total.onSuccess(count -> {
                    if (count > 0) {
                        givenUp.increment(count);
                        LOG.error(
                                "The outbox is full, so {} of project {} had to be given up",
                                Words.count(count, "alert"),
                                usage.projectId());
                    }
                })
                .mapEmpty();
    }

    /** Alerts that were delivered after they were chosen are not logged as given up. */
    private Future<Integer> giveUp(long channelId, List<Outbox.Entry> entries) {
        return database.transaction(sql -> Lanes.lock(sql, channelId)
                .compose(locked -> new Outbox(sql).giveUp(channelId, entries))
                .compose(moved -> new DeliveryLog(sql)
                        .add(
                                channelId,
                                entries.stream()
                                        .filter(entry -> moved.contains(entry.id()))
                                        .map(OutboxTrimmer::logged)
                                        .toList())
                        .map(moved.size())));
    }

    private static DeliveryLog.Attempt logged(Outbox.Entry entry) {
        return new DeliveryLog.Attempt(
                DeliveryLog.Subject.of(entry), entry.attempts() + 1, 1, 0, DeliveryLog.Result.GIVEN_UP, REASON);
    }
}
