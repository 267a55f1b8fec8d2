package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import io.pingwheel.embedded.EmbeddedRedis;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** What {@code bin/chaos} runs. Its name keeps it out of {@code mvn verify}. */
class LongRun {
    @Test
    void promisesHoldThroughEveryFault(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) {
        long seed = Long.parseLong(System.getProperty("chaos.seed", "1"));
        Pattern wanted = Pattern.compile(System.getProperty("chaos.faults", ""), Pattern.CASE_INSENSITIVE);
        Random random = new Random(seed);
        List<Fault> faults = Faults.all(random).stream()
                .filter(fault -> wanted.matcher(fault.name()).find())
                .filter(LongRun::canRun)
                .toList();
        assertThat(faults).as("faults whose names match '%s'", wanted).isNotEmpty();
        // The databases' supervisors would report each restart in the middle of the table.
        ((Logger) LoggerFactory.getLogger(EmbeddedRedis.class.getPackageName())).setLevel(Level.ERROR);
        System.out.printf("Seed %d. The processes' output is in %s, and is kept if the run fails.%n%n", seed, folder);

        assertThat(Drill.run(folder, faults, random)).as("violations").isEmpty();
    }

    private static boolean canRun(Fault fault) {
        boolean can = !fault.needsRedisClock() || RedisClock.isAvailable();
        if (!can) {
            System.out.printf("Skipped, since it needs %s: %s%n", RedisClock.NEEDS, fault.name());
        }
        return can;
    }
}
