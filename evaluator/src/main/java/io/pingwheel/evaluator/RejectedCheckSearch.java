package io.pingwheel.evaluator;

import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.RejectedBatchException;
import io.pingwheel.store.shard.ShardStore;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Finds the checks for which the database rejects a batch, by trying halves of it without committing them. */
final class RejectedCheckSearch {
    /** The other shards wait during a search, so it stops at this many checks. The next search finds any others. */
    private static final int FOUND_MAX = 16;

    private final ShardStore store;
    private final Batch batch;
    private final List<Long> found = new ArrayList<>();

    private RejectedCheckSearch(ShardStore store, Batch batch) {
        this.store = store;
        this.batch = batch;
    }

    /** It finds none if the batch is rejected even without its checks, or if the database fails meanwhile. */
    static Future<List<Long>> in(Batch batch, ShardStore store) {
        RejectedCheckSearch search = new RejectedCheckSearch(store, batch);
        return search.isRejected(List.of())
                .compose(anyway -> anyway ? Future.succeededFuture() : search.searchAmong(batch.checkIds()))
                .map(search.found)
                .otherwise(List.of());
    }

    private Future<Void> searchAmong(List<Long> checkIds) {
        if (checkIds.isEmpty() || found.size() >= FOUND_MAX) {
            return Future.succeededFuture();
        }
        return isRejected(checkIds).compose(rejected -> {
            if (rejected && checkIds.size() > 1) {
                int middle = checkIds.size() / 2;
                return searchAmong(checkIds.subList(0, middle))
                        .compose(searched -> searchAmong(checkIds.subList(middle, checkIds.size())));
            }
            if (rejected) {
                found.addAll(checkIds);
            }
            return Future.succeededFuture();
        });
    }

    private Future<Boolean> isRejected(List<Long> checkIds) {
        return store.rehearse(batch.only(new HashSet<>(checkIds)))
                .map(false)
                .recover(failure -> failure instanceof RejectedBatchException
                        ? Future.succeededFuture(true)
                        : Future.failedFuture(failure));
    }
}
