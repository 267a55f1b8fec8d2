package io.pingwheel.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void severalRunsShowMedianAndRange() {
        assertThat(table(9_000, 1_000, 2_000))
                .isEqualTo(
                        """
                | Measure |  Median |  Lowest | Highest |
                | ------- | ------- | ------- | ------- |
                | Pings   | 2,000/s | 1,000/s | 9,000/s |
                """);
    }

    @Test
    void medianOfAnEvenCountLiesBetweenTheMiddleTwo() {
        assertThat(table(40, 10, 20, 90)).contains("30/s");
    }

    private static String table(double... rates) {
        return Table.of(DoubleStream.of(rates)
                .mapToObj(rate -> {
                    Figures run = new Figures();
                    run.add(new Measure("Pings", Measure.Unit.PER_SECOND), rate);
                    return run;
                })
                .toList());
    }
}
