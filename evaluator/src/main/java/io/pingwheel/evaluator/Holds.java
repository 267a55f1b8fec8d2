package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Parent;
import io.pingwheel.core.check.Surroundings;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What can hold a shard's alerts back, maintenance and parents, and which of its checks are waiting on them. */
final class Holds {
    /** The checks that are down, and whose alert is held or whose reminders a parent may silence. */
    private final Set<Watched> waiting = new LinkedHashSet<>();

    private Map<Long, List<Maintenance>> windowsByProject = Map.of();
    private Map<UUID, Parent> parents = Map.of();

    void setWindows(Map<Long, List<Maintenance>> all) {
        windowsByProject = all;
    }

    void setParents(Map<UUID, Parent> looks) {
        parents = looks;
    }

    /** To be called after each change of a check's state. */
    void note(Watched check) {
        Extras extras = check.state.extras();
        if (extras.held() != null || (extras.reviewAtMs() != Millis.NONE && parentOf(check) != null)) {
            waiting.add(check);
        } else if (!waiting.isEmpty()) {
            waiting.remove(check);
        }
    }

    void forget(Watched check) {
        waiting.remove(check);
    }

    List<Watched> held() {
        return waiting.stream()
                .filter(check -> check.state.extras().held() != null)
                .toList();
    }

    Stream<UUID> awaitedParents() {
        return waiting.stream().map(Holds::parentOf).filter(Objects::nonNull);
    }

    Surroundings around(Watched check, List<BlindWindow> blindWindows) {
        return new Surroundings() {
            @Override
            public List<BlindWindow> blindWindows() {
                return blindWindows;
            }

            @Override
            public long quietUntilMs(long nowMs) {
                List<Maintenance> windows = windowsByProject.getOrDefault(check.setup.projectId(), List.of());
                return windows.isEmpty()
                        ? nowMs
                        : Maintenance.quietUntilMs(windows, check.uuid(), check.setup.tags(), nowMs);
            }

            @Override
            public Parent parent() {
                UUID parent = parentOf(check);
                return parent == null ? Parent.GONE : parents.getOrDefault(parent, Parent.UNSEEN);
            }
        };
    }

    private static @Nullable UUID parentOf(Watched check) {
        return check.rules().tuning().dependsOn();
    }
}
