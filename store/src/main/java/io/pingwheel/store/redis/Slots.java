package io.pingwheel.store.redis;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.impl.RequestImpl;
import io.vertx.redis.client.impl.ZModem;
import java.util.List;
import java.util.Set;

/** Finds a request's slot in a cluster. The client's public types do not show a request's keys. */
final class Slots {
    /** In these commands the key follows a subcommand, which the client does not know. */
    private static final Set<Command> WITH_SUBCOMMAND =
            Set.of(Command.MEMORY, Command.OBJECT, Command.XGROUP, Command.XINFO);

    private Slots() {}

    /** A request without a key goes to the owner of slot 0. */
    static int of(Request request) {
        RequestImpl parts = (RequestImpl) request;
        List<byte[]> keys = WITH_SUBCOMMAND.contains(request.command())
                ? parts.getArgs().subList(1, parts.getArgs().size())
                : parts.keys();
        return keys.isEmpty() ? 0 : ZModem.generate(keys.get(0));
    }
}
