package io.pingwheel.web.check;

import io.pingwheel.control.Control;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.check.CheckDetails;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.context.ControlOptions;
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
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.check.CheckFacts;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.Page.Needs;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A check's page, the parts of it that are polled, and its log. */
public final class CheckPages {
    private static final int PINGS_PER_PAGE = 50;
    private static final int PINGS_SHOWN = 15;
    private static final int MONTHS_SHOWN = 3;

    private final ControlOptions options;
    private final InstantSource clock;
    private final CheckService checks;
    private final CheckDetails details;
    private final ChannelService channelService;
    private final MaintenanceService maintenance;

    /** The whole page. A read-only member gets no addresses. */
    public record PageView(CheckStatusView status, CheckHistoryView history, @Nullable PingAddresses addresses) {}

    /** An answer to a poll. It has the history only if the page does not show that already. */
    public record PollView(CheckStatusView status, @Nullable CheckHistoryView history) {}

    public CheckPages(Control control) {
        options = control.options();
        clock = control.clock();
        checks = control.checks();
        details = control.checkDetails();
        channelService = control.channels();
        maintenance = control.maintenance();
    }

    public List<Page> pages() {
        return List.of(
                get("/checks/:check", Needs.READ_ONLY, this::show),
                get("/checks/:check/live", Needs.READ_ONLY, this::poll),
                get("/checks/:check/pings", Needs.READ_ONLY, this::log),
                get("/checks/:check/pings/:n/body", Needs.MEMBER, this::body));
    }

    private Page get(String path, Needs needs, BiFunction<PageRequest, Check, Future<Void>> handler) {
        return Page.get(path, needs, request -> checks.find(request.projectId(), request.path("check"))
                .compose(check -> handler.apply(request, check)));
    }

    private Future<Void> show(PageRequest request, Check check) {
        Future<CheckStatusView> status = status(check);
        Future<CheckFacts> facts = details.facts(check);
        Future<CheckHistoryView> history = history(request, check, facts);
        return Future.all(status, history).compose(loaded -> {
            PingAddresses addresses = seesSecrets(request)
                    ? new PingAddresses(check, facts.result(), options.site(), options.emailDomain())
                    : null;
            return request.show("check/page", new PageView(status.result(), history.result(), addresses));
        });
    }

    private Future<Void> poll(PageRequest request, Check check) {
        boolean seen = request.form().text("seen").equals(CheckHistoryView.version(check, clock.millis()));
        return status(check)
                .compose(status -> seen
                        ? request.show("check/live", new PollView(status, null))
                        : history(request, check, details.facts(check))
                                .compose(history -> request.show("check/live", new PollView(status, history))));
    }

    private Future<Void> log(PageRequest request, Check check) {
        long before = number(request.form().text("before")).orElse(Long.MAX_VALUE);
        return details.pings(check)
                .compose(log -> logPage(request, check, log, before, PINGS_PER_PAGE))
                .compose(page -> request.show("check/pings", page));
    }

    private Future<Void> body(PageRequest request, Check check) {
        return details.body(check, number(request.path("n")).orElseThrow(Refusal::notFound))
                .compose(body -> request.http()
                        .response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
                        .end(body));
    }

    private Future<CheckStatusView> status(Check check) {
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

    private Future<CheckHistoryView> history(PageRequest request, Check check, Future<CheckFacts> facts) {
        Future<List<LoggedPing>> log = details.pings(check);
        return Future.all(facts, log)
                .compose(loaded -> history(request, check, facts.result().createdMs(), log.result()));
    }

    private Future<CheckHistoryView> history(PageRequest request, Check check, long createdMs, List<LoggedPing> log) {
        ZoneId zone = request.user().zone();
        long nowMs = clock.millis();
        PingTimeline timeline = PingTimeline.covering(check, log, createdMs, nowMs);
        long fromMs = Math.min(timeline.fromMs(), Downtime.Period.MONTH.startMs(MONTHS_SHOWN - 1, zone, nowMs));

        Future<List<Flip>> flips = details.flips(check, fromMs, Millis.NONE);
        Future<List<MissedRun>> missed = details.missedRuns(check, log);
        Future<List<BlindWindow>> blind = details.blindWindows(check);
        Future<LogPage> page = logPage(request, check, log, Long.MAX_VALUE, PINGS_SHOWN);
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

    private Future<LogPage> logPage(
            PageRequest request, Check check, List<LoggedPing> log, long beforeNumber, int count) {
        List<LoggedPing> shown = log.stream()
                .filter(ping -> ping.number() < beforeNumber)
                .limit(count)
                .toList();
        return details.bodyEnds(check, seesSecrets(request) ? shown : List.of(), LogPage.BODY_BYTES_MAX)
                .map(ends -> LogPage.of(check, log, shown, ends));
    }

    /** Bodies count as secrets, as in the API: a job's output often holds its ping URL. */
    private static boolean seesSecrets(PageRequest request) {
        return request.project().role().includes(MemberRole.MEMBER);
    }

    private static Optional<Long> number(String text) {
        return text.matches("\\d{1,18}") ? Optional.of(Long.parseLong(text)) : Optional.empty();
    }
}
