package io.pingwheel.web.check;

import io.pingwheel.control.Control;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.maintenance.MaintenanceService;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.MissedRun;
import io.pingwheel.core.check.ScheduleHint;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.check.BodyEnds;
import io.pingwheel.store.check.CheckFacts;
import io.pingwheel.store.check.CheckLog;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.shard.BlindWindows;
import io.vertx.core.Future;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Loads what a check's page shows. */
final class CheckViews {
    private static final int ATTEMPTS_READ = 200;
    private static final int BLIND_WINDOWS_READ = 200;
    private static final int PINGS_SHOWN = 15;
    private static final int MONTHS_SHOWN = 3;

    private final Control control;
    private final Database database;
    private final CheckLog history;

    CheckViews(Control control) {
        this.control = control;
        database = control.context().database();
        history = new CheckLog(control.context().database());
    }

    Future<CheckFacts> facts(Check check) {
        return CheckFacts.of(database, check).map(found -> found.orElseThrow(Refusal::notFound));
    }

    Future<CheckStatusView> present(Check check) {
        UUID parentUuid = check.settings().rules().tuning().dependsOn();
        Future<Optional<Check>> parent = parentUuid == null
                ? Future.succeededFuture(Optional.empty())
                : new CheckReader(database).byUuid(parentUuid);
        Future<List<Dependencies.Ancestor>> ancestors =
                parentUuid == null || check.state().extras().held() == null
                        ? Future.succeededFuture(List.of())
                        : Dependencies.look(database, Set.of(parentUuid), System.currentTimeMillis())
                                .map(chains -> chains.getOrDefault(parentUuid, List.of()));
        Future<List<Maintenance>> windows = check.state().extras().held() == null
                ? Future.succeededFuture(List.of())
                : control.get(MaintenanceService.class).list(check.projectId());
        Future<List<Channel>> channels = control.get(ChannelService.class).list(check.projectId());
        Future<List<DeliveryLog.Logged>> attempts = new DeliveryLog(database).ofCheck(check.id(), ATTEMPTS_READ);
        return Future.all(parent, ancestors, windows, channels, attempts)
                .map(loaded -> new CheckStatusView(
                        check,
                        parent.result().orElse(null),
                        ancestors.result(),
                        windows.result(),
                        channels.result().stream()
                                .filter(channel -> check.channels().contains(channel.uuid()))
                                .toList(),
                        SentAlert.list(attempts.result(), channels.result())));
    }

    Future<CheckHistoryView> past(Check check, ZoneId zone, boolean withBodies) {
        Future<CheckFacts> facts = facts(check);
        Future<List<LoggedPing>> log = history.pings(check);
        return Future.all(facts, log)
                .compose(loaded -> past(check, facts.result().createdMs(), log.result(), zone, withBodies));
    }

    private Future<CheckHistoryView> past(
            Check check, long createdMs, List<LoggedPing> log, ZoneId zone, boolean withBodies) {
        long nowMs = System.currentTimeMillis();
        PingTimeline timeline = PingTimeline.covering(check, log, createdMs, nowMs);
        long fromMs = Math.min(timeline.fromMs(), Downtime.Period.MONTH.startMs(MONTHS_SHOWN - 1, zone, nowMs));
        int shard = control.context().backend().installation().shardOf(check.uuid());

        Future<List<Flip>> flips = history.flips(check, fromMs, Millis.NONE);
        Future<List<MissedRun>> missed = history.missedRuns(check, log, nowMs);
        Future<List<BlindWindow>> blind = BlindWindows.latest(database, shard, BLIND_WINDOWS_READ);
        Future<LogPage> page = logPage(check, log, Long.MAX_VALUE, PINGS_SHOWN, withBodies);
        return Future.all(flips, missed, blind, page).map(loaded -> {
            List<Downtime.Outage> outages = Downtime.outages(check.state().status(), flips.result(), fromMs, nowMs);
            return new CheckHistoryView(
                    CheckHistoryView.version(check, nowMs),
                    createdMs,
                    timeline,
                    timeline.lanes(log, missed.result(), outages, blind.result(), zone),
                    DurationChart.of(log),
                    Downtime.latest(MONTHS_SHOWN, Downtime.Period.MONTH, zone, outages, nowMs),
                    page.result(),
                    ScheduleHint.find(check.settings().rules(), log).orElse(null));
        });
    }

    Future<LogPage> logPage(Check check, List<LoggedPing> log, long beforeNumber, int count, boolean withBodies) {
        List<LoggedPing> shown = log.stream()
                .filter(ping -> ping.number() < beforeNumber)
                .limit(count)
                .toList();
        List<LoggedPing> withBody =
                shown.stream().filter(ping -> withBodies && ping.hasBody()).toList();
        Future<Map<Long, BodyEnds.End>> bodies = withBody.isEmpty()
                ? Future.succeededFuture(Map.of())
                : BodyEnds.of(database, check, withBody, LogPage.BODY_BYTES_MAX);
        return bodies.map(ends -> LogPage.of(check, log, shown, ends));
    }
}
