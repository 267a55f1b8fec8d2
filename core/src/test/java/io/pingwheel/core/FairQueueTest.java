package io.pingwheel.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FairQueueTest {
    private final FairQueue<String> queue = new FairQueue<>(128, 64);

    @Test
    void projectsTakeTurnsAndKeepTheirOwnOrder() {
        add(1, 3);
        add(2, 2);

        assertThat(startAll()).extracting(FairQueue.Started::work).containsExactly("1/0", "2/0", "1/1", "2/1", "1/2");
        assertThat(queue.size()).isZero();
    }

    @Test
    void oneProjectCannotTakeTheReserve() {
        add(1, 1000);
        assertThat(startAll()).hasSize(64);

        add(2, 1000);
        assertThat(startAll()).extracting(FairQueue.Started::projectId).containsExactly(2L, 2L, 2L, 2L);
        assertThat(queue.sizeOf(2)).isEqualTo(996);
    }

    @Test
    void thirtyGreedyProjectsLeaveAPlace() {
        for (int project = 1; project <= 30; project++) {
            add(project, 1000);
            startAll();
        }
        add(99, 1);

        assertThat(startAll()).extracting(FairQueue.Started::work).containsExactly("99/0");
    }

    @Test
    void whenAllPlacesAreHeldTheNextGoesToAProjectWithoutOne() {
        add(1, 1000);
        List<FairQueue.Started<String>> first = startAll();
        IntStream.rangeClosed(2, 65).forEach(project -> add(project, 10));
        int started = first.size() + startAll().size();
        for (int project = 66; started < 128; project++) {
            add(project, 10);
            started += startAll().size();
        }
        add(999, 1);
        assertThat(startAll()).isEmpty();

        queue.finish(first.get(0));

        assertThat(startAll()).extracting(FairQueue.Started::work).containsExactly("999/0");
    }

    @Test
    void unwantedWorkNeverStarts() {
        add(1, 1);
        add(2, 2);
        queue.removeIf(work -> work.endsWith("/0"));

        assertThat(queue.size()).isEqualTo(1);
        assertThat(startAll()).extracting(FairQueue.Started::work).containsExactly("2/1");
    }

    private void add(int project, int count) {
        IntStream.range(0, count).forEach(number -> queue.add(project, project + "/" + number));
    }

    private List<FairQueue.Started<String>> startAll() {
        return Stream.iterate(queue.start(), Objects::nonNull, last -> queue.start())
                .toList();
    }
}
