package io.pingwheel.agent.watch;

import io.pingwheel.agent.probe.Heartbeat;
import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.probe.ProbeAction;
import io.pingwheel.agent.probe.ProbeAttempt;
import io.pingwheel.agent.probe.ProbeResult;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the state of every probe, by its name. Any thread may call it. */
public final class Board {
    private final String slugPrefix;
    private final Map<String, Entry> entries = new HashMap<>();

    /** The probes of the files in their order, each with those that it has expanded into. */
    private final Map<String, List<String>> families = new LinkedHashMap<>();

    private Map<String, String> slugs = Map.of();

    /** One probe and its last result. */
    public record Line(Probe probe, Optional<ProbeResult> result) {
        @Override
        public String toString() {
            return "[" + result.map(ProbeResult::verdict).orElse(ProbeAttempt.Verdict.WARN) + "] " + probe.name();
        }
    }

    private static final class Entry {
        private final Instant since = Instant.now();
        private Probe probe;
        private Optional<ProbeResult> last = Optional.empty();
        private Optional<Instant> heard = Optional.empty();

        private Entry(Probe probe) {
            this.probe = probe;
        }

        private int failures() {
            return last.map(ProbeResult::failures).orElse(0);
        }
    }

    public Board(String slugPrefix) {
        this.slugPrefix = slugPrefix;
    }

    /** Replaces all probes. A probe that keeps its name keeps its count of failures. */
    synchronized void show(List<Probe> probes) {
        Map<String, List<String>> before = new HashMap<>(families);
        families.clear();
        for (Probe probe : probes) {
            families.put(
                    probe.name(),
                    probe.template().isPresent() ? before.getOrDefault(probe.name(), List.of()) : List.of());
        }
        families.replaceAll((name, members) ->
                members.stream().filter(member -> !families.containsKey(member)).toList());
        enter(probes);
    }

    /** Replaces the probes of a template. If another probe has one of their names, it returns that name and changes nothing. */
    synchronized Optional<String> expand(Probe template, List<Probe> probes) {
        List<String> names = probes.stream().map(Probe::name).toList();
        Set<String> own = new HashSet<>(families.getOrDefault(template.name(), List.of()));
        Optional<String> taken = names.stream()
                .filter(name -> entries.containsKey(name) && !own.contains(name))
                .findFirst();
        if (taken.isEmpty() && families.replace(template.name(), names) != null) {
            enter(probes);
        }
        return taken;
    }

    private void enter(List<Probe> probes) {
        probes.forEach(probe -> entries.computeIfAbsent(probe.name(), name -> new Entry(probe)).probe = probe);
        entries.keySet().retainAll(names().collect(Collectors.toSet()));
        if (!slugs.keySet().equals(entries.keySet())) {
            slugs = CheckSlugs.of(entries.keySet(), slugPrefix);
        }
    }

    private Stream<String> names() {
        return families.entrySet().stream()
                .flatMap(family -> Stream.concat(Stream.of(family.getKey()), family.getValue().stream()));
    }

    /** The result is empty if the probe has been removed. */
    synchronized Optional<ProbeAction.Context> context(Probe probe) {
        return entry(probe.name())
                .map(entry -> new ProbeAction.Context(
                        probe.name(), probe.policy().timeout(), entry.failures(), entry.since, entry.heard));
    }

    /** The result is empty if the probe was removed while it ran. */
    synchronized Optional<ProbeResult> record(Probe probe, ProbeAttempt attempt, Duration took) {
        return entry(probe.name()).flatMap(entry -> {
            int failures = attempt.verdict() == ProbeAttempt.Verdict.CRIT ? entry.failures() + 1 : 0;
            entry.last = Optional.of(new ProbeResult(
                    probe,
                    Objects.requireNonNull(slugs.get(probe.name())),
                    attempt,
                    Instant.now(),
                    took,
                    failures,
                    entry.failures()));
            return entry.last;
        });
    }

    /** Returns whether a probe of that name waits for heartbeats. */
    synchronized boolean hear(String name) {
        Optional<Entry> waiting = entry(name).filter(entry -> entry.probe.action() instanceof Heartbeat);
        waiting.ifPresent(entry -> entry.heard = Optional.of(Instant.now()));
        return waiting.isPresent();
    }

    public synchronized List<Line> lines() {
        return names().flatMap(name -> entry(name).stream())
                .filter(entry -> entry.last.filter(ProbeResult::isExpansion).isEmpty())
                .map(entry -> new Line(entry.probe, entry.last))
                .toList();
    }

    static boolean isUnhealthy(List<Line> lines) {
        return lines.stream()
                .anyMatch(line -> line.result().filter(ProbeResult::isUnhealthy).isPresent());
    }

    private Optional<Entry> entry(String name) {
        return Optional.ofNullable(entries.get(name));
    }
}
