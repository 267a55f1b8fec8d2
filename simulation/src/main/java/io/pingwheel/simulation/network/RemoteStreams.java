package io.pingwheel.simulation.network;

import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import io.vertx.core.Future;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The streams at the other end of a link. */
public record RemoteStreams(Link link, StreamStore store) implements StreamStore {
    @Override
    public Future<List<StreamId>> append(List<Write> writes, Stamp stamp) {
        return link.call(() -> store.append(writes, stamp));
    }

    @Override
    public Future<Page> read(Map<Integer, StreamId> after, int bytesMax, long waitMs) {
        return link.call(() -> store.read(after, bytesMax, waitMs), waitMs, RemoteStreams::bytes);
    }

    @Override
    public Future<Void> trim(Map<Integer, StreamId> committed) {
        return link.call(() -> store.trim(committed));
    }

    @Override
    public Future<Map<Integer, StreamId>> trimmedTo(Collection<Integer> shards) {
        return link.call(() -> store.trimmedTo(shards));
    }

    @Override
    public Future<Void> ping() {
        return link.call(store::ping);
    }

    private static long bytes(Page page) {
        long bytes = 0;

        for (List<Raw> entries : page.entries().values()) {
            for (Raw entry : entries) {
                bytes += entry.value().length;
            }
        }
        return bytes;
    }
}
