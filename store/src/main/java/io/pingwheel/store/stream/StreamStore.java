package io.pingwheel.store.stream;

import io.vertx.core.Future;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shards' streams, as one link sees them. Calls run in their order. After a failure, a call may or may not have run. */
public interface StreamStore {
    /** An entry whose id is ahead of its time by more than this carries the time itself. */
    long ID_LEAD_MS_MAX = 250;

    /** A read gives at most this many entries of one shard. */
    int READ_ENTRIES_MAX = 256;

    /**
     * An entry to append.
     *
     * @param lastSeen if given, an id that the stream has had, and must not be behind
     */
    record Write(int shard, byte[] value, @Nullable StreamId lastSeen) {}

    /**
     * What the entries of one call are dated and numbered by.
     *
     * @param idMsMin the least first half of an id
     * @param restartIdMsMin takes its place in a stream that is missing or has gone back
     */
    record Stamp(long timeMs, long idMsMin, long restartIdMsMin) {}

    /** An entry that has not been decoded. */
    record Raw(StreamId id, byte[] value) {}

    /**
     * What a read has found.
     *
     * @param entries by shard; a shard without any is absent
     * @param complete whether these were all that there were
     */
    record Page(Map<Integer, List<Raw>> entries, boolean complete) {}

    /**
     * Gives each entry the least id that the stamp allows and that is above its stream's last. A stream that is missing or
     * behind {@link Write#lastSeen} first gets {@link EntryFormat#lost}. A value whose id leads by more than
     * {@link #ID_LEAD_MS_MAX} is stored behind {@link EntryFormat#timePrefix}. No server's clock plays a part.
     */
    Future<List<StreamId>> append(List<Write> writes, Stamp stamp);

    /**
     * The entries after each shard's position. If there are none, it waits up to the given time for the first.
     *
     * @param after in the order in which the shards are served
     * @param bytesMax the most that the values take together. The first entry is given whatever its size.
     */
    Future<Page> read(Map<Integer, StreamId> after, int bytesMax, long waitMs);

    /** Removes each shard's entries up to and including its position, and remembers the position. */
    Future<Void> trim(Map<Integer, StreamId> committed);

    /** The position of the latest trim, for each of the shards that has had one. */
    Future<Map<Integer, StreamId>> trimmedTo(Collection<Integer> shards);

    /** Succeeds if the streams can be reached. */
    Future<Void> ping();
}
