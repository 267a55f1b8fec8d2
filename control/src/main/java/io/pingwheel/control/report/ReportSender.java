package io.pingwheel.control.report;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Mailer;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.account.Reports;
import io.vertx.core.Future;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the reports that are due, one at a time. Any number may run, since each report is claimed in PostgreSQL. One is
 * recorded after it is sent, so a crash repeats it and does not lose it.
 */
public final class ReportSender {
    private static final Logger LOG = LoggerFactory.getLogger(ReportSender.class);
    private static final long POLL_MS = 60_000;

    private final ControlContext context;
    private final Optional<Mailer> mailer;
    private final FailureLog failures = new FailureLog(LOG, "send mail reports");
    private volatile boolean closed;

    public ReportSender(ControlContext context) {
        this.context = context;
        mailer = context.options().notifier().mail().map(relay -> Mailer.trusted(context.vertx(), relay));
        context.onClose().add(() -> closed = true);
    }

    /** Without a relay it does nothing. */
    public void start() {
        mailer.ifPresent(this::poll);
    }

    private void poll(Mailer relay) {
        if (closed) {
            return;
        }
        long nowMs = context.clock().millis();
        Reports.claim(context.database(), nowMs).onComplete(claim -> {
            if (claim.succeeded() && claim.result().isPresent()) {
                Reports.Due due = claim.result().get();
                Future.succeededFuture()
                        .compose(start -> send(relay, due, nowMs))
                        .compose(sent -> Reports.finish(context.database(), due, nowMs))
                        .andThen(failures::note)
                        .onComplete(ended -> poll(relay));
            } else if (!closed) {
                if (claim.failed()) {
                    failures.failed(claim.cause());
                }
                context.vertx().setTimer(POLL_MS, timer -> poll(relay));
            }
        });
    }

    /** After a move to a zone further west, the last period may be one that was reported already. */
    private Future<Void> send(Mailer relay, Reports.Due due, long nowMs) {
        if (!due.period().last(due.user().zone(), nowMs).end().isAfter(due.doneUntil())) {
            return Future.succeededFuture();
        }
        Mailbox to = Mailbox.parse(due.user().email());
        return new ReportReader(context.database())
                .read(due.user(), due.period(), nowMs)
                .compose(report -> report.sections().isEmpty()
                        ? Future.succeededFuture()
                        : relay.send(ReportMail.of(context.options().site(), due, to, report)));
    }
}
