package io.pingwheel.notifier.channel;

import io.pingwheel.core.check.Check;
import io.pingwheel.notifier.vapid.VapidKey;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.GuardedResolver;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.util.Optional;
import java.util.UUID;

/** What a sender may use. */
public interface ChannelContext {
    Vertx vertx();

    GuardedHttp http();

    /** A sender that opens connections of its own must connect only to the addresses that this resolver gives. */
    GuardedResolver resolver();

    NotifierOptions options();

    /** The installation's key for Web Push. */
    Future<VapidKey> pushKey();

    /** Stores settings that the provider has corrected. */
    Future<Void> save(ChannelConfig corrected);

    /** The check as it is now, unless it has been deleted. */
    Future<Optional<Check>> check(UUID uuid);

    /** The whole kept body of one of the check's pings, if it is still in the log. */
    Future<Optional<Buffer>> body(Check check, long pingNumber);
}
