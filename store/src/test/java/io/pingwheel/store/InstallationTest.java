package io.pingwheel.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InstallationTest {
    private final Installation installation = new Installation(new UUID(0, 0), 16);

    @Test
    void shardOfACheckNeverChanges() {
        assertThat(Stream.of(new UUID(0, 1), new UUID(0, 2), new UUID(0, 3)).map(installation::shardOf))
                .containsExactly(9, 3, 13);
    }

    @Test
    void numberedUuidsSpreadEvenly() {
        Map<Integer, Long> counts = IntStream.range(0, 16_000)
                .mapToObj(n -> installation.shardOf(new UUID(7, n)))
                .collect(Collectors.groupingBy(shard -> shard, Collectors.counting()));

        assertThat(counts).hasSize(16).allSatisfy((shard, count) -> assertThat(count)
                .isBetween(950L, 1050L));
    }
}
