package io.pingwheel.notifier.delivery;

import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.store.Trouble;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.Optional;

/** Sends a message, and then ever plainer forms of it for as long as the provider refuses them. */
final class PlainerForms {
    /** Longer than any sender's own limits. It keeps one that never answers from holding its check's alerts for ever. */
    private static final Duration SEND_TIME_MAX = Duration.ofMinutes(1);

    private PlainerForms() {}

    /** Never fails. A suspect message gets a plainer form after any failure that asks for no wait. */
    static Future<Outcome> send(Sender sender, Message message, boolean suspect) {
        return Future.succeededFuture(message)
                .compose(sender::send)
                .timeout(SEND_TIME_MAX)
                .otherwise(failure -> new Outcome.Retry(Trouble.describe(failure)))
                .compose(outcome -> {
                    boolean mayBeDisliked = outcome instanceof Outcome.Rejected
                            || (suspect && outcome instanceof Outcome.Retry retry && retry.waitMs() == 0);
                    Optional<Message> plainer = mayBeDisliked ? message.plainer() : Optional.empty();
                    return plainer.map(form -> send(sender, form, suspect)).orElse(Future.succeededFuture(outcome));
                });
    }
}
