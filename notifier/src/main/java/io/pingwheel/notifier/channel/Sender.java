package io.pingwheel.notifier.channel;

import io.vertx.core.Future;

/** Delivers to one channel. It tries once and says how it went; waiting and retrying are not its business. */
public interface Sender {
    /** An exception or a failed future counts as {@link Outcome.Retry}. */
    Future<Outcome> send(Message message);
}
