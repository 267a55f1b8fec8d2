package io.pingwheel.control.report;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.store.account.Reports;
import io.pingwheel.store.account.User;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.util.Optional;
import java.util.UUID;

/** Chooses how often an account gets a report. */
public final class ReportService {
    private final Database database;
    private final InstantSource clock;

    public ReportService(ControlContext context) {
        database = context.database();
        clock = context.clock();
    }

    /** The path of the page that a report links to, below the site root. */
    public static String unsubscribePath(UUID token) {
        return "/unsubscribe/" + token;
    }

    /** Gives nothing if the account gets no reports. */
    public Future<Optional<ReportPeriod>> period(User user) {
        return Reports.periodOf(database, user.id());
    }

    public Future<Void> subscribe(User user, ReportPeriod period) {
        return Reports.subscribe(database, user, period, clock.millis());
    }

    public Future<Void> switchOff(User user) {
        return Reports.switchOff(database, user.id());
    }

    /** Switches off the reports whose links hold the token. */
    public Future<Void> unsubscribe(UUID token) {
        return Reports.unsubscribe(database, token)
                .compose(known -> known ? Future.succeededFuture() : Future.failedFuture(Refusal.notFound()));
    }
}
