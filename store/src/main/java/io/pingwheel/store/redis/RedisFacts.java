package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.util.Collections;
import java.util.List;

/** What the masters say about themselves. */
public final class RedisFacts {
    private RedisFacts() {}

    /** Each master's clock. */
    public static Future<List<Long>> clocksMs(RedisLink redis) {
        return redis.onEachMaster(master -> master.send(Request.cmd(Command.TIME))
                .map(time -> time.get(0).toLong() * 1000 + time.get(1).toLong() / 1000));
    }

    /** The time by the master that is furthest ahead. */
    public static Future<Long> timeMs(RedisLink redis) {
        return clocksMs(redis).map(Collections::max);
    }

    /** The masters' versions, without those that forbid {@code INFO}. */
    public static Future<List<String>> versions(RedisLink redis) {
        return redis.onEachMaster(master -> master.send(Request.cmd(Command.INFO, "server"))
                        .map(info -> InfoReplies.line(info, "redis_version"))
                        .otherwise(""))
                .map(all ->
                        all.stream().filter(each -> !each.isEmpty()).distinct().toList());
    }
}
