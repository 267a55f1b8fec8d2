package io.pingwheel.control.report;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.Membership;
import io.pingwheel.store.account.Reports;
import io.pingwheel.store.account.User;
import io.pingwheel.store.check.CheckLog;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.StatusCount;
import io.pingwheel.store.check.StatusCounts;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Gathers a report, one query at a time, so that pages and the API keep their connections. */
final class ReportReader {
    private static final int PROJECTS_MAX = 10;
    private static final int CHECKS_MAX = 30;

    private final Sql sql;

    private record Counted(Membership project, StatusCount counts) {}

    ReportReader(Sql sql) {
        this.sql = sql;
    }

    Future<ReportContent> read(User user, ReportPeriod period, long nowMs) {
        ReportPeriod.Span span = period.last(user.zone(), nowMs);
        return Members.ofUser(sql, user.id())
                .compose(projects -> inTurn(projects, project -> new StatusCounts(sql)
                        .ofProject(project.projectId(), nowMs)
                        .map(counts -> new Counted(project, counts))))
                .map(counted -> counted.stream()
                        .filter(each -> each.counts().total() > 0)
                        .sorted(Comparator.comparingLong(
                                        (Counted each) -> each.counts().down())
                                .thenComparingLong(each -> each.counts().grace())
                                .reversed())
                        .toList())
                .compose(projects -> inTurn(
                                projects.stream().limit(PROJECTS_MAX).toList(), each -> section(each, span, nowMs))
                        .map(sections -> new ReportContent(period, span, sections, projects.size() - sections.size())));
    }

    private Future<ReportContent.Section> section(Counted counted, ReportPeriod.Span span, long nowMs) {
        return Reports.troubledFirst(sql, counted.project().projectId(), span.startMs(), nowMs, CHECKS_MAX)
                .compose(picks -> inTurn(picks, pick -> line(pick, span, nowMs)))
                .map(lines -> new ReportContent.Section(
                        counted.project(),
                        counted.counts(),
                        lines.stream().flatMap(Optional::stream).toList()));
    }

    /** Gives nothing for a check that has just been deleted. */
    private Future<Optional<ReportContent.Line>> line(Reports.Pick pick, ReportPeriod.Span span, long nowMs) {
        return new CheckReader(sql).byIds(List.of(pick.checkId())).compose(found -> {
            if (found.isEmpty()) {
                return Future.succeededFuture(Optional.empty());
            }
            Check check = found.get(0);
            return new CheckLog(sql)
                    .flips(check, span.startMs(), Millis.NONE)
                    .map(flips -> Downtime.outages(check.state().status(), flips, span.startMs(), nowMs))
                    .map(outages -> Optional.of(new ReportContent.Line(
                            check.settings().name().isBlank()
                                    ? "Unnamed check"
                                    : Text.oneLine(check.settings().name()),
                            UniqueKey.of(check.uuid()),
                            pick.status(),
                            Downtime.between(span.startMs(), span.endMs(), outages))));
        });
    }

    private static <T, R> Future<List<R>> inTurn(List<T> items, Function<T, Future<R>> step) {
        List<R> results = new ArrayList<>();
        Future<?> done = Future.succeededFuture();
        for (T item : items) {
            done = done.compose(before -> step.apply(item).map(results::add));
        }
        return done.map(results);
    }
}
