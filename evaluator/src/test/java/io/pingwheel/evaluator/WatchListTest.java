package io.pingwheel.evaluator;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.store.shard.ShardReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class WatchListTest {
    @Test
    void behavesAsAMapThroughGrowthAndRemovals() {
        Random random = new Random(1);
        WatchList list = new WatchList();
        Map<UUID, WatchedCheck> model = new HashMap<>();
        for (int step = 0; step < 100_000; step++) {
            // Halves that are swapped collide.
            UUID uuid = new UUID(random.nextInt(40), random.nextInt(40));
            WatchedCheck check = new WatchedCheck(new ShardReader.Stored(
                    step, uuid, new ShardReader.Setup(1, "", CheckRules.DEFAULT), CheckState.NEW));
            assertThat(list.get(uuid)).isSameAs(model.get(uuid));
            if (random.nextInt(5) < 3) {
                list.put(check);
                model.put(uuid, check);
            } else {
                list.remove(check);
                model.remove(uuid);
            }
            assertThat(list.size()).isEqualTo(model.size());
        }
    }
}
