package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

class ChaosIT {
    private static final long SEED = 1;

    @Test
    void promisesHoldThroughOneFaultOfEachFamily(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) {
        Random random = new Random(SEED);

        assertThat(Drill.run(folder, Faults.oneOfEachFamily(random), random))
                .as("violations; the processes' output is in %s", folder)
                .isEmpty();
    }
}
