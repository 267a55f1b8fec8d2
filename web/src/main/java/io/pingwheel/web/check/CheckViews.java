package io.pingwheel.web.check;

import io.pingwheel.control.Control;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.check.CheckDetails;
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
import io.pingwheel.store.check.CheckFacts;
import io.pingwheel.store.check.Dependencies;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/** Loads what a check's page shows. */
final class CheckViews {
    private static final int PINGS_SHOWN = 15;
    private static final int MONTHS_SHOWN = 3;

    private final CheckDetails details;
    private final ChannelService channelService;
    private final MaintenanceService maintenance;
    private final InstantSource clock;

    CheckViews(Control control) {
        details = control.get(CheckDetails.class);
        channelService = control.get(ChannelService.class);
        maintenance = control.get(MaintenanceService.class);
        clock = control.clock();
    }

    Future<CheckStatusView> status(Check check) {
        boolean held = check.state().extras().held() != null;
        Future<Optional<Check>> parent = details.parent(check);
        Future<List<Dependencies.Ancestor>> ancestors =
                held ? details.ancestors(check) : Future.succeededFuture(List.of());
        Future<List<Maintenance>> windows =
                held ? maintenance.list(check.projectId()) : Future.succeededFuture(List.of());
        Future<List<Channel>> channels = channelService.list(check.projectId());
        Future<List<DeliveryLog.Logged>> attempts = details.alertAttempts(check);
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

    Future<CheckHistoryView> history(Check check, ZoneId zone, boolean withBodies) {
        Future<CheckFacts> facts = details.facts(check);
        Future<List<LoggedPing>> log = details.pings(check);
        return Future.all(facts, log)
                .compose(loaded -> history(check, facts.result().createdMs(), log.result(), zone, withBodies));
    }

    private Future<CheckHistoryView> history(
            Check check, long createdMs, List<LoggedPing> log, ZoneId zone, boolean withBodies) {
        long nowMs = clock.millis();
        PingTimeline timeline = PingTimeline.covering(check, log, createdMs, nowMs);
        long fromMs = Math.min(timeline.fromMs(), Downtime.Period.MONTH.startMs(MONTHS_SHOWN - 1, zone, nowMs));

        Future<List<Flip>> flips = details.flips(check, fromMs, Millis.NONE);
        Future<List<MissedRun>> missed = details.missedRuns(check, log);
        Future<List<BlindWindow>> blind = details.blindWindows(check);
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
        return details.bodyEnds(check, withBodies ? shown : List.of(), LogPage.BODY_BYTES_MAX)
                .map(ends -> LogPage.of(check, log, shown, ends));
    }
}
