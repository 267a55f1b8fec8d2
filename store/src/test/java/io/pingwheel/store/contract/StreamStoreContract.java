package io.pingwheel.store.contract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.stream.EntryFormat;
import io.pingwheel.store.stream.StreamId;
import io.pingwheel.store.stream.StreamStore;
import io.pingwheel.store.stream.StreamStore.Page;
import io.pingwheel.store.stream.StreamStore.Raw;
import io.pingwheel.store.stream.StreamStore.Stamp;
import io.pingwheel.store.stream.StreamStore.Write;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What writers and evaluators may rely on from a {@link StreamStore}. Each test begins without any stream. */
public abstract class StreamStoreContract {
    static final int SHARDS = 4;

    /** It is years from any server's clock, which must play no part. */
    private static final long NOW_MS = 1_500_000_000_000L;

    private static final StreamId START = new StreamId(0, 0);
    private static final int ROOMY_BYTES = 4_000_000;
    private static final String LOST = text(EntryFormat.lost());

    /** Calls the store on its own thread. */
    protected abstract <T> Future<T> start(Function<StreamStore, Future<T>> work);

    /** The same through a second link, which a read that waits may block. */
    protected abstract <T> Future<T> startOnOtherLink(Function<StreamStore, Future<T>> work);

    protected abstract void empty();

    /** Gives what takes the store back to this moment. */
    protected abstract Runnable backUp();

    @Test
    void eachEntryGetsTheLeastIdThatItsStampAndItsStreamAllow() {
        begin(0, 1);

        assertThat(append(at(NOW_MS + 5), write(0, "a"), write(1, "b"), write(0, "c")))
                .containsExactly(id(5, 0), id(5, 0), id(5, 1));
        assertThat(append(at(NOW_MS + 5), write(0, "d"))).containsExactly(id(5, 2));
        assertThat(append(at(NOW_MS + 2), write(0, "e"))).containsExactly(id(5, 3));
        assertThat(append(new Stamp(NOW_MS + 6, NOW_MS + 9, NOW_MS + 90), write(0, "f")))
                .containsExactly(id(9, 0));
        assertThat(values(0)).containsExactly("a", "c", "d", "e", "f");
        assertThat(values(1)).containsExactly("b");
    }

    @Test
    void callsRunInTheirOrder() {
        begin(0);

        Page page = run(store -> {
            store.append(List.of(write(0, "a")), at(NOW_MS + 9));
            store.append(List.of(write(0, "b")), at(NOW_MS + 1));
            return store.read(Map.of(0, START), ROOMY_BYTES, 0);
        });

        assertThat(page.entries().get(0)).extracting(Raw::id).containsExactly(id(9, 0), id(9, 1));
    }

    @Test
    void missingStreamBeginsWithOneMarkOfLossAtTheRestartId() {
        assertThat(append(new Stamp(NOW_MS, NOW_MS, NOW_MS + 100), write(0, "a"), write(0, "b")))
                .containsExactly(id(100, 1), id(100, 2));

        assertThat(values(0)).containsExactly(LOST, "a", "b");
        assertThat(entries(0).get(0).id()).isEqualTo(id(100, 0));
    }

    @Test
    void emptiedStoreHasForgottenItsIdsAndItsTrims() {
        begin(0);
        StreamId last = append(at(NOW_MS + 200), write(0, "a")).get(0);

        empty();

        assertThat(trimmedTo(0)).isEmpty();
        assertThat(values(0)).isEmpty();
        assertThat(append(at(NOW_MS), new Write(0, bytes("b"), last))).containsExactly(id(0, 1));
        assertThat(values(0)).containsExactly(LOST, "b");
    }

    @Test
    void streamThatHasGoneBackIsMarkedForAWriterThatSawMore() {
        begin(0);
        append(at(NOW_MS + 1), write(0, "kept"));
        Runnable restore = backUp();
        StreamId seen = append(at(NOW_MS + 1), write(0, "gone")).get(0);
        trim(Map.of(0, seen));
        restore.run();

        assertThat(append(new Stamp(NOW_MS + 2, NOW_MS + 2, NOW_MS + 50), new Write(0, bytes("next"), seen)))
                .containsExactly(id(50, 1));
        assertThat(values(0)).containsExactly("kept", LOST, "next");
        assertThat(trimmedTo(0)).containsExactly(entry(0, id(0, 1)));
    }

    @Test
    void markOfLossIsAboveTheStreamsLastIdWhateverTheRestartId() {
        begin(0);
        append(at(NOW_MS + 20), write(0, "a"));

        assertThat(append(at(NOW_MS), new Write(0, bytes("b"), id(30, 0)))).containsExactly(id(21, 1));
    }

    @Test
    void streamThatIsNotBehindGetsNoMarkEvenIfItHasBeenTrimmedToNothing() {
        begin(0);
        Stamp stamp = new Stamp(NOW_MS, NOW_MS, NOW_MS + 100);

        assertThat(append(stamp, new Write(0, bytes("a"), id(0, 1)), new Write(0, bytes("b"), id(-7, 9))))
                .containsExactly(id(0, 2), id(0, 3));
        assertThat(values(0)).containsExactly("a", "b");
    }

    @Test
    void valueCarriesItsTimeOnlyIfItsIdLeadsByMoreThanTheLimit() {
        begin(0);
        long limitMs = NOW_MS + StreamStore.ID_LEAD_MS_MAX;

        append(new Stamp(NOW_MS, limitMs, limitMs), write(0, "at the limit"));
        append(new Stamp(NOW_MS, limitMs + 1, limitMs + 1), write(0, "by its stamp"));
        append(at(NOW_MS - 3), write(0, "by its stream"));
        append(new Stamp(NOW_MS, NOW_MS, limitMs + 1), write(1, "by a restart"));

        String prefix = text(EntryFormat.timePrefix(NOW_MS));
        assertThat(values(0))
                .containsExactly(
                        "at the limit",
                        prefix + "by its stamp",
                        text(EntryFormat.timePrefix(NOW_MS - 3)) + "by its stream");
        assertThat(values(1)).containsExactly(prefix + LOST, prefix + "by a restart");
    }

    @Test
    void readGivesWhatFollowsEachPositionAndLeavesOutShardsWithNothing() {
        begin(0, 1, 2);
        List<StreamId> ids = append(at(NOW_MS), write(0, "a"), write(0, "b"), write(1, "c"), write(2, "not asked for"));

        Page page = read(Map.of(0, ids.get(0), 1, ids.get(2), 3, START), ROOMY_BYTES);

        assertThat(page.entries()).containsOnlyKeys(0);
        assertThat(page.entries().get(0)).extracting(Raw::id).containsExactly(ids.get(1));
        assertThat(page.complete()).isTrue();
    }

    @Test
    void readGivesNoMoreEntriesOfAShardThanTheLimit() {
        begin(0);
        List<StreamId> ids = run(store ->
                store.append(Collections.nCopies(StreamStore.READ_ENTRIES_MAX + 1, write(0, "a")), at(NOW_MS)));

        Page first = read(Map.of(0, START), ROOMY_BYTES);
        Page exact = read(Map.of(0, ids.get(0)), ROOMY_BYTES);

        assertThat(first.entries().get(0)).hasSize(StreamStore.READ_ENTRIES_MAX);
        assertThat(first.complete()).isFalse();
        assertThat(exact.entries().get(0)).hasSize(StreamStore.READ_ENTRIES_MAX);
        assertThat(exact.complete()).isTrue();
    }

    @Test
    void readStopsBeforeTheEntryThatWouldPassItsBytes() {
        begin(0);
        append(at(NOW_MS), write(0, "aaaa"), write(0, "bbbb"), write(0, "cccc"));

        assertThat(read(Map.of(0, START), 11).entries().get(0)).hasSize(2);
        assertThat(read(Map.of(0, START), 11).complete()).isFalse();
        assertThat(read(Map.of(0, START), 12).entries().get(0)).hasSize(3);
        assertThat(read(Map.of(0, START), 12).complete()).isTrue();
    }

    @Test
    void firstEntryComesWholeAndAloneIfItIsLargerThanTheLimit() {
        begin(0, 1, 2);
        byte[] large = new byte[100_001];
        new Random(1).nextBytes(large);
        append(at(NOW_MS), new Write(1, large, null), write(1, "behind it"), write(0, "in a later shard"));

        Page page = read(fromStart(2, 1, 0), 10_000);

        assertThat(page.entries()).containsOnlyKeys(1);
        assertThat(page.entries().get(1)).extracting(Raw::value).containsExactly(large);
        assertThat(page.complete()).isFalse();
    }

    @Test
    void shardsAreServedInTheGivenOrder() {
        begin(0, 1);
        append(at(NOW_MS), write(0, "aaaa"), write(1, "bbbb"));

        assertThat(read(fromStart(0, 1), 7).entries()).containsOnlyKeys(0);
        assertThat(read(fromStart(1, 0), 7).entries()).containsOnlyKeys(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {20_000, 150_000, 450_000, 900_000})
    void backlogDrainsWholeAndInOrderThroughPagesWithinTheirBytes(int bytesMax) {
        begin(0, 1, 2, 3);
        Random random = new Random(bytesMax);
        Map<Integer, List<String>> written = new HashMap<>();
        int unread = 40;
        for (int i = 0; i < unread; i++) {
            byte[] value = new byte[1 + random.nextInt(i % 2 == 0 ? 160_000 : 1000)];
            random.nextBytes(value);
            int shard = random.nextInt(SHARDS);
            append(at(NOW_MS), new Write(shard, value, null));
            written.computeIfAbsent(shard, none -> new ArrayList<>()).add(text(value));
        }

        Map<Integer, List<String>> found = new HashMap<>();
        Map<Integer, StreamId> positions = fromStart(0, 1, 2, 3);
        while (unread > 0) {
            Page page = read(positions, bytesMax);
            List<Integer> sizes = new ArrayList<>();
            page.entries()
                    .forEach((shard, entries) -> entries.forEach(entry -> {
                        sizes.add(entry.value().length);
                        found.computeIfAbsent(shard, none -> new ArrayList<>()).add(text(entry.value()));
                        positions.put(shard, entry.id());
                    }));
            unread -= sizes.size();
            assertThat(sizes).isNotEmpty();
            assertThat(sizes.stream().mapToInt(size -> size).sum())
                    .isLessThanOrEqualTo(sizes.size() == 1 ? sizes.get(0) : bytesMax);
            assertThat(page.complete() && unread > 0).as("complete too soon").isFalse();
        }

        assertThat(found).isEqualTo(written);
        assertThat(read(positions, bytesMax)).isEqualTo(new Page(Map.of(), true));
    }

    @Test
    void readThatWaitsInVainEndsEmptyAndComplete() {
        begin(0);

        assertThat(startOnOtherLink(store -> store.read(fromStart(0, 1), ROOMY_BYTES, 20))
                        .await())
                .isEqualTo(new Page(Map.of(), true));
    }

    /** An attempt that a slow machine spoils is repeated. */
    @Test
    void readThatWaitsEndsWithTheFirstEntryOfItsOwnShards() {
        begin(0, 1, 2);
        Duration wait = Duration.ofMillis(1500);
        Waits.until(() -> {
            StreamId end = append(at(NOW_MS), write(1, "old")).get(0);
            long startNanos = System.nanoTime();
            Future<Page> reading =
                    startOnOtherLink(store -> store.read(Map.of(0, START, 1, end), ROOMY_BYTES, wait.toMillis()));
            append(at(NOW_MS), write(2, "for another reader"));
            Waits.sleep(50);
            assertThat(reading.isComplete()).isFalse();

            StreamId id = append(at(NOW_MS), write(1, "new")).get(0);

            assertThat(reading.await().entries().get(1)).extracting(Raw::id).containsExactly(id);
            assertThat(Duration.ofNanos(System.nanoTime() - startNanos)).isLessThan(wait);
        });
    }

    @Test
    void trimRemovesUpToAndIncludingThePositionAndRemembersTheLatest() {
        List<StreamId> ids = append(at(NOW_MS), write(0, "a"), write(0, "b"), write(0, "c"), write(1, "d"));
        assertThat(trimmedTo(0, 1)).isEmpty();

        trim(Map.of(0, ids.get(0)));
        trim(Map.of(0, ids.get(1), 3, id(7, 7)));
        trim(Map.of());

        assertThat(values(0)).containsExactly("c");
        assertThat(values(1)).containsExactly(LOST, "d");
        assertThat(trimmedTo(0, 1)).containsOnly(entry(0, ids.get(1)));
        assertThat(trimmedTo(3)).containsOnly(entry(3, id(7, 7)));
        assertThat(trimmedTo()).isEmpty();
    }

    @Test
    void neitherPingNorReadNorTrimHidesThatAStreamIsMissing() {
        run(StreamStore::ping);
        values(0);
        trim(Map.of(0, id(-1, 0)));

        append(at(NOW_MS), write(0, "a"));

        assertThat(values(0)).containsExactly(LOST, "a");
    }

    /** Leaves each of the streams without an entry, and with {@code id(0, 1)} as its last id. */
    private void begin(int... shards) {
        for (int shard : shards) {
            trim(Map.of(shard, append(at(NOW_MS), write(shard, "first")).get(0)));
        }
    }

    private List<StreamId> append(Stamp stamp, Write... writes) {
        return run(store -> store.append(List.of(writes), stamp));
    }

    private Page read(Map<Integer, StreamId> after, int bytesMax) {
        return run(store -> store.read(after, bytesMax, 0));
    }

    private List<Raw> entries(int shard) {
        return read(Map.of(shard, START), ROOMY_BYTES).entries().getOrDefault(shard, List.of());
    }

    private List<String> values(int shard) {
        return entries(shard).stream().map(entry -> text(entry.value())).toList();
    }

    private void trim(Map<Integer, StreamId> committed) {
        run(store -> store.trim(committed));
    }

    private Map<Integer, StreamId> trimmedTo(Integer... shards) {
        return run(store -> store.trimmedTo(List.of(shards)));
    }

    private <T> T run(Function<StreamStore, Future<T>> work) {
        return start(work).await();
    }

    private static Map<Integer, StreamId> fromStart(int... shards) {
        Map<Integer, StreamId> positions = new LinkedHashMap<>();
        for (int shard : shards) {
            positions.put(shard, START);
        }
        return positions;
    }

    private static Stamp at(long timeMs) {
        return new Stamp(timeMs, timeMs, timeMs);
    }

    private static StreamId id(long afterNowMs, long sequence) {
        return new StreamId(NOW_MS + afterNowMs, sequence);
    }

    private static Write write(int shard, String value) {
        return new Write(shard, bytes(value), null);
    }

    private static byte[] bytes(String value) {
        return value.getBytes(ISO_8859_1);
    }

    private static String text(byte[] value) {
        return new String(value, ISO_8859_1);
    }
}
