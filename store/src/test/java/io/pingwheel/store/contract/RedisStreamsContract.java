package io.pingwheel.store.contract;

import io.pingwheel.store.Installation;
import io.pingwheel.store.stream.RedisStreams;
import io.pingwheel.store.stream.StreamStore;
import io.pingwheel.store.support.TestLink;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The contract, with the real store in a Redis of any layout. Each test has keys of its own. */
abstract class RedisStreamsContract extends StreamStoreContract {
    private final Installation installation = new Installation(UUID.randomUUID(), SHARDS);
    private TestLink link;
    private TestLink otherLink;
    private StreamStore streams;
    private StreamStore otherStreams;

    abstract String url();

    @BeforeEach
    void connect() {
        link = new TestLink(url(), 0);
        otherLink = new TestLink(url(), 0);
        streams = link.run(redis -> Future.succeededFuture(new RedisStreams(redis, installation)));
        otherStreams = otherLink.run(redis -> Future.succeededFuture(new RedisStreams(redis, installation)));
    }

    @AfterEach
    void disconnect() {
        link.close();
        otherLink.close();
    }

    @Override
    protected <T> Future<T> start(Function<StreamStore, Future<T>> work) {
        return link.start(redis -> work.apply(streams));
    }

    @Override
    protected <T> Future<T> startOnOtherLink(Function<StreamStore, Future<T>> work) {
        return otherLink.start(redis -> work.apply(otherStreams));
    }

    @Override
    protected void empty() {
        keys().forEach(key -> send(Request.cmd(Command.DEL, key)));
    }

    @Override
    protected Runnable backUp() {
        List<Request> restoring = new ArrayList<>();
        for (String key : keys()) {
            Response dump = send(Request.cmd(Command.DUMP, key));
            if (dump != null) {
                restoring.add(Request.cmd(Command.RESTORE).arg(key).arg(0).arg(dump.toBytes()));
            }
        }
        return () -> {
            empty();
            restoring.forEach(this::send);
        };
    }

    private List<String> keys() {
        return Stream.concat(
                        installation.shards().stream().map(installation::streamKey),
                        Stream.of(installation.trimmedKey()))
                .toList();
    }

    private Response send(Request request) {
        return link.run(redis -> redis.send(request));
    }
}
