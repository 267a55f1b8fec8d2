package io.pingwheel.store.redis;

import io.pingwheel.store.FailureLog;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds out whether Redis runs scripts, without which no ping can be taken. */
public final class ScriptProbe {
    /** The answers for a user who lacks the right, and for a command that was renamed. */
    private static final Pattern REFUSAL = Pattern.compile("NOPERM|unknown command");

    private ScriptProbe() {}

    /** Gives Redis's refusal. Any other failure gives nothing, since it may pass. */
    public static Future<Optional<String>> refusal(RedisLink redis) {
        // The key is not touched. It leads a cluster's client to a master.
        return redis.send(Request.cmd(Command.EVAL).arg("return 1").arg(1).arg("pingwheel:probe"))
                .map(Optional.<String>empty())
                .otherwise(failure -> Optional.of(FailureLog.describe(failure))
                        .filter(cause -> REFUSAL.matcher(cause).find()));
    }
}
