package io.pingwheel.app.doctor;

import io.pingwheel.app.Databases;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.core.Words;
import io.pingwheel.store.ClusterState;
import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.stream.StreamSizes;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** The checks of the work that Pingwheel's processes do. */
record PipelineChecks(Databases databases, Installation installation, long backlogBytesMax) {
    private static final int CHANNELS_LISTED_MAX = 20;

    List<Finding> shards() {
        List<ClusterState.Shard> shards = read(ClusterState::shards);
        return List.of(owners(shards), life(shards), backlog(shards));
    }

    Finding alerts() {
        long overdueMs = read(ClusterState::overdueMs);
        long waiting = databases.call((sql, redis) -> new Outbox(sql).size());
        return overdueMs > ClusterState.OVERDUE_MS_MAX
                ? Finding.fail(
                        "Alerts",
                        "unclaimed for " + Words.duration(overdueMs) + "; start a process with the notifier role")
                : Finding.ok("Alerts", waiting + " waiting, none overdue");
    }

    /** A user's channel is no fault of the installation, so it only warns. */
    List<Finding> channels() {
        List<ClusterState.SickChannel> sick = read(state -> state.sickChannels(CHANNELS_LISTED_MAX));
        if (sick.isEmpty()) {
            return List.of(Finding.ok("Channels", "none is disabled or failing"));
        }
        List<Finding> findings = new ArrayList<>();
        for (ClusterState.SickChannel channel : sick) {
            findings.add(Finding.warn(
                    "Channels",
                    "%s \"%s\" (%s) is %s: %s; %s"
                            .formatted(
                                    channel.kind(),
                                    channel.name(),
                                    channel.uuid(),
                                    channel.disabled() ? "disabled" : "failing",
                                    channel.reason(),
                                    channel.disabled() ? "correct its settings" : "check its receiver")));
        }
        long unlisted = sick.get(0).total() - sick.size();
        if (unlisted > 0) {
            findings.add(Finding.warn("Channels", unlisted + " more are disabled or failing"));
        }
        return findings;
    }

    private static Finding owners(List<ClusterState.Shard> shards) {
        long unowned = shards.stream().filter(shard -> shard.owner().isEmpty()).count();
        if (unowned == shards.size()) {
            return Finding.fail(
                    "Shard owners", "none: Pingwheel is stopped, or no process has the evaluator role; start one");
        }
        if (unowned > 0) {
            return Finding.fail(
                    "Shard owners",
                    unowned + " of " + shards.size() + " shards have none; if that lasts, see the evaluators' logs");
        }
        long evaluators =
                shards.stream().map(ClusterState.Shard::owner).distinct().count();
        return Finding.ok(
                "Shard owners", Words.count(shards.size(), "shard") + " on " + Words.count(evaluators, "evaluator"));
    }

    private static Finding life(List<ClusterState.Shard> shards) {
        List<ClusterState.Shard> silent =
                shards.stream().filter(shard -> !shard.isAlive()).toList();
        if (silent.isEmpty()) {
            return Finding.ok("Signs of life", "recent in every shard");
        }
        boolean unread = silent.stream().anyMatch(shard -> shard.lagMs() > 0);
        return Finding.fail(
                "Signs of life",
                "no recent one in " + Words.count(silent.size(), "shard") + ", so no deadline fires there; "
                        + (unread ? "start or add evaluators" : "start a process with the ingest role"));
    }

    private Finding backlog(List<ClusterState.Shard> shards) {
        long entries =
                shards.stream().mapToLong(ClusterState.Shard::backlogEntries).sum();
        long lagMs = shards.stream().mapToLong(ClusterState.Shard::lagMs).max().orElse(0);
        long fullestBytes = Collections.max(
                databases.<List<Long>>call((sql, redis) -> new StreamSizes(redis, installation).bytes()));
        long percent = 100 * fullestBytes * shards.size() / backlogBytesMax;
        String text = "entries waiting: " + entries + "; the fullest shard has " + percent + "% of its share";
        if (percent >= 100) {
            return Finding.fail(
                    "Backlog", text + " and refuses pings; add evaluators or raise " + Setting.BACKLOG_MB.variable());
        }
        return lagMs > ClusterState.LIFE_AGE_MS_MAX
                ? Finding.fail(
                        "Backlog",
                        text + "; the oldest has waited " + Words.duration(lagMs) + "; start or add evaluators")
                : Finding.ok("Backlog", text);
    }

    private <T> T read(Function<ClusterState, Future<T>> query) {
        return databases.call((sql, redis) -> query.apply(new ClusterState(sql, redis, installation)));
    }
}
