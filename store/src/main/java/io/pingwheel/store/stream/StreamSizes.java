package io.pingwheel.store.stream;

import io.pingwheel.store.Installation;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.util.List;

/** Asks Redis how much memory the streams take. */
public record StreamSizes(RedisLink redis, Installation installation) {
    /** Redis estimates from this many of a stream's nodes. */
    private static final int SAMPLES = 64;

    /** In order of shard. */
    public Future<List<Long>> bytes() {
        return redis.sendAll(installation.shards().stream()
                        .map(shard -> Request.cmd(Command.MEMORY)
                                .arg("USAGE")
                                .arg(installation.streamKey(shard))
                                .arg("SAMPLES")
                                .arg(SAMPLES))
                        .toList())
                .map(sizes -> sizes.stream()
                        .map(size -> size == null ? 0 : size.toLong())
                        .toList());
    }
}
