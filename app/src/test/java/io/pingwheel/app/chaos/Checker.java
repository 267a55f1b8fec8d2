package io.pingwheel.app.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.chaos.Violation.Kind;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/** Holds what the jobs know against what the API shows and what the channel received. The traffic may go on meanwhile. */
final class Checker {
    private final Client api;
    private final Receiver receiver;
    private final Pipeline pipeline;
    private final int evaluators;

    Checker(Client api, Receiver receiver, Pipeline pipeline, int evaluators) {
        this.api = api;
        this.receiver = receiver;
        this.pipeline = pipeline;
        this.evaluators = evaluators;
    }

    /** Waits for calm, and gives all that has gone wrong since the jobs began. */
    List<Violation> check(List<Job> jobs) {
        List<Violation> found = new ArrayList<>();
        if (!eventually(() -> pipeline.isSpreadOver(evaluators))) {
            found.add(new Violation(Kind.UNEVEN_SHARDS, "they are not spread over " + evaluators + " evaluators"));
        }
        if (!eventually(() -> jobs.stream().noneMatch(this::lacksAlert))) {
            jobs.stream()
                    .filter(this::lacksAlert)
                    .forEach(job -> found.add(new Violation(Kind.MISSING_ALERT, job.name())));
        }
        Map<Job, Set<UUID>> acknowledged = jobs.stream().collect(Collectors.toMap(job -> job, Job::acknowledged));
        long nowMs = System.currentTimeMillis();
        if (!eventually(() -> pipeline.hasPassed(nowMs) && pipeline.hasDeliveredAll())) {
            found.add(new Violation(Kind.NO_CALM, "a stream or the outbox is stuck"));
        }
        for (Job job : jobs) {
            checkLog(job, acknowledged.get(job), found);
            if (alerts(job).anyMatch(alert -> !job.isSilentAt(alert.atMs()))) {
                found.add(new Violation(Kind.FALSE_ALARM, job.name()));
            }
        }
        return found;
    }

    private void checkLog(Job job, Set<UUID> acknowledged, List<Violation> found) {
        List<JsonObject> log = api.pings(job.check());
        Set<UUID> applied = new HashSet<>();
        for (JsonObject ping : log) {
            UUID runId = UUID.fromString(ping.getString("rid"));
            if (!applied.add(runId)) {
                found.add(about(Kind.DOUBLED_PING, job, runId));
            }
            if (!job.hasSent(runId)) {
                found.add(about(Kind.UNSENT_PING, job, runId));
            }
        }
        acknowledged.stream()
                .filter(runId -> !applied.contains(runId))
                .forEach(runId -> found.add(about(Kind.LOST_PING, job, runId)));
        if (IntStream.range(0, log.size()).anyMatch(i -> log.get(i).getInteger("n") != log.size() - i)) {
            found.add(new Violation(Kind.MISNUMBERED_LOG, job.name()));
        }
    }

    private static Violation about(Kind kind, Job job, UUID runId) {
        return new Violation(kind, "number " + runId.getLeastSignificantBits() + " of " + job.name());
    }

    private boolean lacksAlert(Job job) {
        return !job.isPunctual() && alerts(job).findAny().isEmpty();
    }

    private Stream<Receiver.Received> alerts(Job job) {
        return receiver.accepted().stream()
                .filter(each -> each.body().contains('"' + job.name() + '"'))
                .filter(each -> each.summary().equals("check.down " + job.name()));
    }

    private static boolean eventually(BooleanSupplier condition) {
        try {
            Waits.until(() -> assertThat(condition.getAsBoolean()).isTrue());
            return true;
        } catch (ConditionTimeoutException e) {
            return false;
        }
    }
}
