package io.pingwheel.evaluator;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Parent;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.store.check.Dependencies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows what can hold a shard's alerts back, which is maintenance windows and parents, and which checks wait on them. */
final class AlertHolds {
    /** The checks that are down, and whose alert is held or whose reminders a parent may silence. */
    private final Set<WatchedCheck> waiting = new LinkedHashSet<>();

    private final Map<UUID, Maintenance> windows = new HashMap<>();
    private final Map<Long, List<Maintenance>> windowsByProject = new HashMap<>();

    /** For each parent, the most recently read state of it and of the checks above it. */
    private Map<UUID, List<Dependencies.Ancestor>> chains = Map.of();

    /** For each parent whose state has not been read yet, the time at which a check first asked for it. */
    private final Map<UUID, Long> awaitedSinceMs = new HashMap<>();

    /** Adds or replaces a window, or with null removes it. */
    void setWindow(UUID uuid, @Nullable Maintenance window) {
        Maintenance old = window == null ? windows.remove(uuid) : windows.put(uuid, window);
        if (old != null) {
            windowsByProject.computeIfPresent(old.projectId(), (project, own) -> {
                own.remove(old);
                return own.isEmpty() ? null : own;
            });
        }
        if (window != null) {
            windowsByProject
                    .computeIfAbsent(window.projectId(), project -> new ArrayList<>())
                    .add(window);
        }
    }

    /** Forgets the parents' states and how long they have been awaited, since a step of the clock makes those times wrong. */
    void forgetWaits() {
        chains = Map.of();
        awaitedSinceMs.clear();
    }

    void setParents(Map<UUID, List<Dependencies.Ancestor>> newChains) {
        chains = newChains;
        if (!awaitedSinceMs.isEmpty()) {
            awaitedSinceMs
                    .keySet()
                    .retainAll(awaitedParents()
                            .filter(parent -> !newChains.containsKey(parent))
                            .collect(Collectors.toSet()));
        }
    }

    /** To be called after each change of a check's state. */
    void note(WatchedCheck check) {
        Extras extras = check.state.extras();
        // The end of a snooze brings a reminder too.
        boolean willRemind =
                extras.reviewAtMs() != Millis.NONE || (extras.snooze() != null && check.state.status() == Status.DOWN);
        if (extras.held() != null || (willRemind && parentOf(check) != null)) {
            waiting.add(check);
        } else if (!waiting.isEmpty()) {
            waiting.remove(check);
        }
    }

    void forget(WatchedCheck check) {
        waiting.remove(check);
    }

    List<WatchedCheck> held() {
        return waiting.stream()
                .filter(check -> check.state.extras().held() != null)
                .toList();
    }

    Stream<UUID> awaitedParents() {
        return waiting.stream().map(AlertHolds::parentOf).filter(Objects::nonNull);
    }

    Surroundings around(WatchedCheck check, List<BlindWindow> blindWindows, long stepMs) {
        return new Surroundings() {
            @Override
            public List<BlindWindow> blindWindows() {
                return blindWindows;
            }

            @Override
            public long quietUntilMs(long nowMs) {
                List<Maintenance> own = windowsByProject.getOrDefault(check.setup.projectId(), List.of());
                return own.isEmpty() ? nowMs : Maintenance.quietUntilMs(own, check.uuid(), check.setup.tags(), nowMs);
            }

            @Override
            public Parent parent() {
                return ancestors().stream().findFirst().orElse(Parent.GONE);
            }

            @Override
            public List<Parent> ancestors() {
                return ancestorsOf(check, stepMs);
            }
        };
    }

    private List<Parent> ancestorsOf(WatchedCheck check, long nowMs) {
        UUID parent = parentOf(check);
        if (parent == null) {
            return List.of();
        }
        List<Dependencies.Ancestor> chain = chains.get(parent);
        return chain == null
                ? List.of(Parent.awaitedSince(awaitedSinceMs.computeIfAbsent(parent, first -> nowMs)))
                : chain.stream().map(Dependencies.Ancestor::look).toList();
    }

    private static @Nullable UUID parentOf(WatchedCheck check) {
        return check.rules().tuning().dependsOn();
    }
}
