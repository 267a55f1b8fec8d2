package io.pingwheel.store.stream;

import io.pingwheel.store.Installation;
import io.pingwheel.store.redis.RedisLink;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks Redis how much memory the streams take. */
public record StreamSizes(RedisLink redis, Installation installation) {
    /** In order of shard. */
    public Future<List<Long>> bytes() {
        return redis.sendAll(installation.shards().stream().map(this::request).toList())
                .map(sizes -> sizes.stream().map(StreamSizes::bytesIn).toList());
    }

    public Future<Long> bytesOf(int shard) {
        return redis.send(request(shard)).map(StreamSizes::bytesIn);
    }

    /** With any other number of samples, Redis would judge a stream by its oldest entries. */
    private Request request(int shard) {
        return Request.cmd(Command.MEMORY, "USAGE", installation.streamKey(shard), "SAMPLES", "0");
    }

    private static long bytesIn(@Nullable Response size) {
        return size == null ? 0 : size.toLong();
    }
}
