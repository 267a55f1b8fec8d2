package io.pingwheel.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @Test
    void passingSeedsEndWithALineOfCounts() {
        assertThat(run("--from 7 --seeds=3")).isZero();
        assertThat(out.toString(UTF_8).lines().toList())
                .last()
                .asString()
                .matches("seeds=3 passed=3 failed=0 faults=\\d+ pings=[1-9]\\d+ deliveries=\\d+");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            --seeds 0                            | --seeds takes a whole number of at least 1, not 0.
            --seeds many                         | --seeds takes a whole number of at least 1, not "many".
            --from                               | --from takes a whole number of at least 0.
            --from -1                            | --from takes a whole number of at least 0, not -1.
            --from 9223372036854775807 --seeds 2 | The last seed would be above 9223372036854775807.
            --seed 1                             | There is no option --seed.
            """)
    void badUsageIsNamed(String arguments, String message) {
        assertThat(run(arguments)).isEqualTo(2);
        assertThat(err.toString(UTF_8)).startsWith("simulate: " + message).contains("Usage: bin/simulate");
        assertThat(out.size()).isZero();
    }

    private int run(String arguments) {
        return Simulate.run(
                List.of(arguments.split(" ")), new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    }
}
