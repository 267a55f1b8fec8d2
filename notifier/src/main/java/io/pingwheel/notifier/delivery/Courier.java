package io.pingwheel.notifier.delivery;

import io.pingwheel.core.Text;
import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.Fit;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.store.Trouble;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** A channel's sender, with what every attempt needs around it. */
public record Courier(Sender sender, Rate rate, boolean digests, UnaryOperator<String> hideSecrets) {
    /** Longer than any sender's own limits. It keeps one that never answers from holding its lane for ever. */
    private static final Duration ATTEMPT_TIME_MAX = Duration.ofMinutes(1);

    private static final int REASON_LENGTH_MAX = 300;

    /** How an attempt ended, with a reason that is safe to store and to show. */
    public record Report(Outcome outcome, String reason, int durationMs) {}

    /** Never fails. */
    public Future<Report> deliver(Message message) {
        long beganNanos = System.nanoTime();
        // Whatever a provider dislikes in a job's output, the alert still has to arrive.
        return send(message)
                .compose(outcome ->
                        outcome instanceof Outcome.Rejected && !message.output().isEmpty()
                                ? send(message.withOutput(""))
                                : Future.succeededFuture(outcome))
                .map(outcome -> new Report(outcome, safe(reasonOf(outcome)), (int)
                        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - beganNanos)));
    }

    private Future<Outcome> send(Message message) {
        return Future.succeededFuture(message)
                .compose(sender::send)
                .timeout(ATTEMPT_TIME_MAX)
                .otherwise(failure -> new Outcome.Retry(Trouble.describe(failure)));
    }

    private static String reasonOf(Outcome outcome) {
        return outcome instanceof Outcome.Failure failure ? failure.reason() : "";
    }

    private String safe(String reason) {
        return reason.isEmpty()
                ? ""
                : Fit.start(Text.readable(Text.oneLine(hideSecrets.apply(reason))), REASON_LENGTH_MAX);
    }
}
