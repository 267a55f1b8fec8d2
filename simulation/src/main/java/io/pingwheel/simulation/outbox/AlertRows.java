package io.pingwheel.simulation.outbox;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.store.channel.Outbox;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One channel's waiting alerts. They are few, so most methods look at all of them. */
final class AlertRows {
    private static final long PARKED_MS = 300_000;
    private static final Comparator<AlertRow> BY_DUE_TIME = Comparator.comparingLong(row -> row.dueMs);

    /** Ids only grow, so the rows are in their order. */
    private final Map<Long, AlertRow> rows = new LinkedHashMap<>();

    /** Oldest first. */
    Stream<AlertRow> all() {
        return rows.values().stream();
    }

    int size() {
        return rows.size();
    }

    Optional<AlertRow> find(Outbox.Entry entry) {
        return Optional.ofNullable(rows.get(entry.id()));
    }

    long earliestDueMs() {
        long earliestMs = Long.MAX_VALUE;
        for (AlertRow row : rows.values()) {
            earliestMs = Math.min(earliestMs, row.dueMs);
        }
        return earliestMs;
    }

    void add(AlertRow row) {
        rows.put(row.id, row);
    }

    /** As in PostgreSQL's trigger, a reminder replaces the one that waits for the same check, and a recovery drops it. */
    void addMerging(AlertRow added, long nowMs) {
        boolean recovery = added.alert.event() == AlertEvent.UP;
        Optional<AlertRow> reminder = recovery || added.isReminder()
                ? all().filter(row -> row.isReminder()
                                && row.checkUuid.equals(added.checkUuid)
                                && row.recipient.equals(added.recipient))
                        .findFirst()
                : Optional.empty();
        if (reminder.isEmpty()) {
            add(added);
        } else if (recovery) {
            rows.remove(reminder.get().id);
            all().filter(row -> row.queueId == added.queueId)
                    .findFirst()
                    .filter(head -> head.attempts == 0)
                    .ifPresent(head -> head.dueMs = nowMs);
            add(added);
        } else {
            reminder.get().alert = added.alert;
            reminder.get().settings = added.settings;
        }
    }

    /** Removes the entries, and gives those that were still there. Alerts that were parked behind a tried one become due. */
    List<AlertRow> remove(List<Outbox.Entry> entries, long nowMs) {
        List<AlertRow> removed = new ArrayList<>();
        Set<Long> unblocked = new HashSet<>();
        for (Outbox.Entry entry : entries) {
            Optional.ofNullable(rows.remove(entry.id())).ifPresent(removed::add);
            if (entry.attempts() > 0) {
                unblocked.add(entry.queueId());
            }
        }
        makeDue(row -> unblocked.contains(row.queueId), nowMs);
        return removed;
    }

    void removeIf(Predicate<AlertRow> condition) {
        rows.values().removeIf(condition);
    }

    void makeDue(Predicate<AlertRow> condition, long nowMs) {
        for (AlertRow row : rows.values()) {
            if (row.dueMs > nowMs && condition.test(row)) {
                row.dueMs = nowMs;
            }
        }
    }

    /** Up to {@code countMax} that have never been tried and then as many others, each by how long they have been due. */
    List<AlertRow> dueHeads(Set<Long> busyQueues, long countMax, boolean withRetries, long nowMs) {
        Set<Long> passed = new HashSet<>(busyQueues);
        List<AlertRow> untried = new ArrayList<>();
        List<AlertRow> retries = new ArrayList<>();
        for (AlertRow row : rows.values()) {
            if (passed.add(row.queueId) && row.dueMs <= nowMs) {
                (row.attempts == 0 ? untried : retries).add(row);
            }
        }
        List<AlertRow> heads = longestDue(untried, countMax);
        heads.addAll(longestDue(retries, withRetries ? countMax : 0));
        return heads;
    }

    /** The first {@code countMax} by queue and then by age, oldest first. */
    List<Outbox.Entry> brief(Predicate<AlertRow> condition, long countMax, long nowMs) {
        return all().filter(condition)
                .sorted(Comparator.comparingLong(row -> row.queueId))
                .limit(countMax)
                .sorted(Comparator.comparingLong(row -> row.id))
                .map(row -> row.brief(nowMs))
                .toList();
    }

    void parkBlocked(boolean withRetries, long nowMs) {
        Map<Long, AlertRow> heads = new HashMap<>();
        for (AlertRow row : rows.values()) {
            AlertRow head = heads.putIfAbsent(row.queueId, row);
            boolean due = row.dueMs <= nowMs && (withRetries || row.attempts == 0);
            if (due && head != null && (head.attempts > 0 || head.dueMs > nowMs)) {
                row.dueMs = head.attempts > 0 ? nowMs + PARKED_MS : head.dueMs;
            }
        }
    }

    private static List<AlertRow> longestDue(List<AlertRow> heads, long countMax) {
        heads.sort(BY_DUE_TIME);
        return new ArrayList<>(heads.subList(0, (int) Math.min(heads.size(), countMax)));
    }
}
