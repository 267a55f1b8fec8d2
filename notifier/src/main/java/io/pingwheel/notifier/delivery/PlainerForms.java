package io.pingwheel.notifier.delivery;

import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import java.util.Optional;

/**
 * Sends a message, and then ever plainer forms of it for as long as the provider refuses them.
 *
 * @param suspect whether a plainer form follows any failure that asks for no wait
 */
record PlainerForms(Scheduler scheduler, Message message, boolean suspect) {
    /** This is longer than any sender's own limit. It keeps a sender that hangs from holding its check's alerts for ever. */
    private static final long SEND_TIME_MS_MAX = 60_000;

    /** Never fails. */
    Future<Outcome> send(Sender sender) {
        return scheduler
                .within(SEND_TIME_MS_MAX, Future.succeededFuture(message).compose(sender::send))
                .otherwise(failure -> new Outcome.Retry(FailureLog.describe(failure)))
                .compose(outcome -> {
                    boolean contentMayBeRefused = outcome instanceof Outcome.Rejected
                            || (suspect && outcome instanceof Outcome.Retry retry && retry.waitMs() == 0);
                    Optional<Message> plainer = contentMayBeRefused ? message.plainer() : Optional.empty();
                    return plainer.map(form -> new PlainerForms(scheduler, form, suspect).send(sender))
                            .orElse(Future.succeededFuture(outcome));
                });
    }
}
