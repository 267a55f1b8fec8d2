package io.pingwheel.notifier.delivery;

import io.pingwheel.core.Text;
import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.RecipientSender;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.notifier.channel.TextLimits;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Wraps a channel's sender with the time limit, plainer forms and hiding of secrets. Its futures never fail. */
public record Courier(
        Sender sender, Rate rate, boolean digests, UnaryOperator<String> hideSecrets, Scheduler scheduler) {
    /** After this many failures a digest is tried in plainer forms, in case its content is the cause. */
    private static final int SUSPECT_DIGEST_ATTEMPTS = 2;

    private static final int REASON_LENGTH_MAX = 300;

    /**
     * How an attempt ended.
     *
     * @param reason safe to store and to show
     * @param failed whether it was tried and reached nobody
     * @param lacking the mail recipients who did not get it, and will be sent their own copy later
     */
    public record Report(
            Outcome outcome,
            String reason,
            int durationMs,
            boolean reachedAnyone,
            boolean failed,
            List<String> lacking) {
        boolean isSplit() {
            return !lacking.isEmpty();
        }
    }

    /** For a message that is not in the outbox, such as a test. */
    public Future<Report> deliver(Message message) {
        return report(
                () -> new PlainerForms(scheduler, message, false).send(sender).map(RecipientResults::ofAll));
    }

    Future<Report> deliver(Outgoing outgoing, Function<Outgoing, Message> wording) {
        boolean suspect = outgoing.isDigest() && outgoing.first().attempts() >= SUSPECT_DIGEST_ATTEMPTS;
        return report(() -> {
            PlainerForms forms = new PlainerForms(scheduler, wording.apply(outgoing), suspect);
            return sender instanceof RecipientSender mail
                    ? RecipientResults.send(mail, outgoing, forms)
                    : forms.send(sender).map(RecipientResults::ofAll);
        });
    }

    /** The recipients who each get a message of their own. Most kinds have none. */
    List<String> recipients() {
        return sender instanceof RecipientSender mail ? mail.recipients() : List.of();
    }

    private Future<Report> report(Supplier<Future<RecipientResults>> attempt) {
        long beganMs = scheduler.monotonicMs();
        return Future.succeededFuture()
                .compose(start -> attempt.get())
                .otherwise(failure -> RecipientResults.ofAll(new Outcome.Retry(FailureLog.describe(failure))))
                .map(results -> new Report(
                        results.outcome(),
                        results.outcome() instanceof Outcome.Failure failure ? safe(failure.reason()) : "",
                        (int) (scheduler.monotonicMs() - beganMs),
                        results.reachedAnyone(),
                        results.failed(),
                        results.lacking()));
    }

    private String safe(String reason) {
        return TextLimits.start(Text.readable(Text.oneLine(hideSecrets.apply(reason))), REASON_LENGTH_MAX);
    }
}
