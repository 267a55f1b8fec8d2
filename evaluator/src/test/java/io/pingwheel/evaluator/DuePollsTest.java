package io.pingwheel.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.FairQueue;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.store.shard.ShardReader;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DuePollsTest {
    private static final long CROWDED = 1;
    private static final long STRANGER = 2;

    private final PollSchedule polls = new PollSchedule();
    private final DuePolls due = new DuePolls();
    private long lastId;

    @Test
    void strangersPollDoesNotWaitBehindACrowd() {
        IntStream.range(0, 1000).forEach(number -> monitor(CROWDED));
        turn();
        monitor(STRANGER);

        assertThat(turn()).containsExactly(CROWDED, STRANGER, CROWDED, CROWDED);
    }

    @Test
    void pollsThatHangLeavePlacesForOtherProjects() {
        IntStream.range(0, 5000).forEach(number -> monitor(CROWDED));
        assertThat(IntStream.range(0, 2000).map(number -> turn().size()).sum()).isEqualTo(3072);
        monitor(STRANGER);

        assertThat(turn()).containsExactly(STRANGER);
        assertThat(due.waiting()).isEqualTo(5000 - 3072);
    }

    @Test
    void pollWhoseCheckWentWhileItWaitedDoesNotStart() {
        List<WatchedCheck> checks =
                IntStream.range(0, 10).mapToObj(number -> monitor(CROWDED)).toList();
        turn();
        checks.forEach(polls::forget);

        assertThat(turn()).isEmpty();
        assertThat(due.waiting()).isZero();
    }

    @Test
    void pollOfAShardThatWasGivenUpDoesNotStart() {
        IntStream.range(0, 10).forEach(number -> monitor(CROWDED));
        turn();

        assertThat(due.turn(List.of(new PollSchedule()), 1)).isEmpty();
        assertThat(due.waiting()).isZero();
    }

    @ParameterizedTest
    @ValueSource(longs = {60_200, 86_400_000})
    void loadedMonitorKeepsItsRhythmEvenIfItsLastPingLiesInTheFuture(long lastPingMs) {
        WatchedCheck check = monitor(STRANGER);
        polls.forget(check);
        check.state = new CheckState(
                Status.UP,
                1,
                lastPingMs,
                lastPingMs,
                Millis.NONE,
                null,
                5,
                Ping.NO_EXIT_STATUS,
                Millis.NONE,
                Extras.NONE);
        polls.resume(check);

        assertThat(due.turn(List.of(polls), 70_000)).isEmpty();
        assertThat(due.turn(List.of(polls), 119_999)).isEmpty();
        assertThat(due.turn(List.of(polls), 120_000)).hasSize(1);
    }

    private WatchedCheck monitor(long projectId) {
        ShardReader.Setup setup = new ShardReader.Setup(projectId, "", CheckRules.DEFAULT.withMonitor(Monitor.BLANK));
        lastId++;
        WatchedCheck check =
                new WatchedCheck(new ShardReader.Stored(lastId, new UUID(0, lastId), setup, CheckState.NEW));
        polls.note(check);
        return check;
    }

    /** Gives the projects of the polls that start. */
    private List<Long> turn() {
        return due.turn(List.of(polls), 1).stream()
                .map(FairQueue.Started::projectId)
                .toList();
    }
}
