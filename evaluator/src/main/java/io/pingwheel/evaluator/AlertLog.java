package io.pingwheel.evaluator;

import io.pingwheel.core.Words;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.ShardReader;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes each alert to the server's log, so that one shows before any channel exists. A storm is summarised. */
final class AlertLog {
    private static final Logger LOG = LoggerFactory.getLogger("alert");
    private static final int LINES_PER_WINDOW_MAX = 20;
    private static final long WINDOW_MS = 5000;

    private final Vertx vertx;
    private final ShardReader reader;
    private final Map<AlertEvent, Integer> unlisted = new EnumMap<>(AlertEvent.class);
    private Future<?> lastWrite = Future.succeededFuture();
    private int lines;

    AlertLog(Vertx vertx, ShardReader reader) {
        this.vertx = vertx;
        this.reader = reader;
    }

    void add(List<Batch.Alerted> alerts) {
        int room = Math.min(alerts.size(), LINES_PER_WINDOW_MAX - lines);
        alerts.subList(room, alerts.size())
                .forEach(each -> unlisted.merge(each.alert().event(), 1, Integer::sum));
        if (room == 0) {
            return;
        }
        if (lines == 0) {
            vertx.setTimer(WINDOW_MS, timer -> endWindow());
        }
        lines += room;
        List<Batch.Alerted> listed = List.copyOf(alerts.subList(0, room));
        lastWrite = lastWrite
                .transform(previous ->
                        reader.names(listed.stream().map(Batch.Alerted::checkId).toList()))
                .otherwise(Map.of())
                .onSuccess(names -> listed.forEach(each -> write(each, names)));
    }

    /** Completes when all that was added is in the log. */
    Future<?> flush() {
        endWindow();
        return lastWrite;
    }

    private static void write(Batch.Alerted alerted, Map<Long, String> names) {
        Alert alert = alerted.alert();
        LOG.atLevel(alert.event() == AlertEvent.UP ? org.slf4j.event.Level.INFO : org.slf4j.event.Level.WARN)
                .log(
                        "{}. {}",
                        alert.headline(names.getOrDefault(alerted.checkId(), "")),
                        alert.reason(alerted.rules().timing().zone()));
    }

    private void endWindow() {
        unlisted.forEach((event, count) ->
                LOG.warn("{} not listed here: {}", Words.count(count, "more alert"), event.wireName()));
        unlisted.clear();
        lines = 0;
    }
}
