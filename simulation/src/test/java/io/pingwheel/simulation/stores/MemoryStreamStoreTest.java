package io.pingwheel.simulation.stores;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.store.contract.StreamStoreContract;
import io.pingwheel.store.stream.EntryFormat;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import io.pingwheel.store.time.EventLoopScheduler;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class MemoryStreamStoreTest extends StreamStoreContract {
    private final Context context = EventLoop.run(vertx -> Future.succeededFuture(vertx.getOrCreateContext()));
    private final MemoryStreams streams = new MemoryStreams(new EventLoopScheduler(context));

    @Test
    void bytesAreThoseOfTheValuesThatAreLeft() {
        List<StreamStore.Write> writes =
                List.of(new StreamStore.Write(1, new byte[30], null), new StreamStore.Write(1, new byte[12], null));
        List<StreamId> ids =
                streams.append(writes, new StreamStore.Stamp(1, 1, 1)).result();
        assertThat(streams.bytes(0)).isZero();
        assertThat(streams.bytes(1)).isEqualTo(EntryFormat.lost().length + 42);

        streams.trim(Map.of(1, ids.get(0)));
        assertThat(streams.bytes(1)).isEqualTo(12);
        assertThat(streams.isDrained()).isFalse();

        streams.trim(Map.of(1, ids.get(1)));
        assertThat(streams.isDrained()).isTrue();
    }

    @Override
    protected <T> Future<T> start(Function<StreamStore, Future<T>> work) {
        Promise<T> result = Promise.promise();
        context.runOnContext(ignored ->
                Future.<StreamStore>succeededFuture(streams).compose(work).onComplete(result));
        return result.future();
    }

    @Override
    protected <T> Future<T> startOnOtherLink(Function<StreamStore, Future<T>> work) {
        return start(work);
    }

    @Override
    protected void empty() {
        streams.empty();
    }

    @Override
    protected Runnable backUp() {
        MemoryStreams.Snapshot snapshot = streams.snapshot();
        return () -> streams.restore(snapshot);
    }
}
