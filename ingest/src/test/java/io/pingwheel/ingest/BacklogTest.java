package io.pingwheel.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static final long SHARE_BYTES = 32_000_000;

    private final Backlog backlog = new Backlog(SHARE_BYTES);

    @Test
    void pingsThatAreStillOnTheirWayCountAgainstTheShare() {
        backlog.measured(SHARE_BYTES - 1500, 0, 0);
        assertThat(admitAll(backlog)).isEqualTo(2000);

        backlog.measured(SHARE_BYTES - 1500, backlog.settledBytes(), 0);

        assertThat(backlog.isFull()).isTrue();
        assertThat(admitAll(backlog)).isZero();
    }

    @Test
    void processesThatMeasureAtTheSameMomentPassTheShareByLittle() {
        List<Backlog> processes =
                Stream.generate(() -> new Backlog(SHARE_BYTES)).limit(5).toList();
        long streamBytes = 0;
        while (!processes.get(0).isFull()) {
            long seenBytes = streamBytes;
            for (Backlog process : processes) {
                process.measured(seenBytes, process.settledBytes(), 0);
                long bytes = admitAll(process);
                process.settle(bytes);
                streamBytes += bytes;
            }
        }

        assertThat(streamBytes).isBetween(SHARE_BYTES, SHARE_BYTES + 4 * SHARE_BYTES / 32);
    }

    @Test
    void fullStreamGetsOnlySoManyReportsUntilItShrinks() {
        backlog.measured(SHARE_BYTES + 9, 0, 0);
        assertThat(IntStream.range(0, 1000).filter(any -> backlog.admitReport()).count())
                .isEqualTo(32);

        backlog.measured(SHARE_BYTES + 1, 0, 0);

        assertThat(backlog.admitReport()).isTrue();
    }

    private static long admitAll(Backlog backlog) {
        long bytes = 0;
        while (backlog.admit(1000)) {
            bytes += 1000;
        }
        return bytes;
    }
}
