package io.pingwheel.ingest.directory;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.store.check.DirectoryEntries;
import io.pingwheel.store.check.DirectoryEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class DirectoryTest {
    @Test
    void answersAsAPlainListWouldThroughEditsRemovalsAndReloads() {
        Random random = new Random(1);
        Directory directory = new Directory();
        Map<UUID, DirectoryEntry> model = new HashMap<>();
        for (int step = 0; step < 30_000; step++) {
            if (step % 5000 == 0) {
                Directory.Index next = directory.nextIndex();
                next.putPingKey(1, "Key");
                model.values().forEach(next::putCheck);
                directory.replace(next);
            }
            // Halves that are swapped collide.
            UUID uuid = new UUID(random.nextInt(15), random.nextInt(15));
            String slug = random.nextInt(10) == 0 ? "" : "job-" + random.nextInt(60);
            if (random.nextInt(3) == 0) {
                directory.index().removeCheck(uuid);
                model.remove(uuid);
            } else {
                model.put(uuid, new DirectoryEntry(uuid, 1 + random.nextInt(2), slug, KeywordFilter.NONE));
                directory.index().putCheck(model.get(uuid));
            }

            UUID asked = new UUID(random.nextInt(15), random.nextInt(15));
            assertThat(directory.byUuid(asked)).isEqualTo(model.get(asked));
            List<DirectoryEntry> holders = model.values().stream()
                    .filter(each -> each.projectId() == 1
                            && !slug.isEmpty()
                            && each.slug().equals(slug))
                    .toList();
            assertThat(directory
                            .bySlug(new DirectoryEntries.SlugAddress("key", slug))
                            .checks())
                    .hasSize(Math.min(2, holders.size()))
                    .isSubsetOf(holders);
        }
    }
}
