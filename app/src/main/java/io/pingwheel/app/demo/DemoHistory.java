package io.pingwheel.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckMachine;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Effects;
import io.pingwheel.core.check.Surroundings;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.store.Installation;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.BatchWriter;
import io.pingwheel.store.shard.Leases;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** Gives the made-up jobs a past, by running the real state machine over it before any evaluator starts. */
final class DemoHistory {
    private static final long PAST_MS = Duration.ofDays(92).toMillis();
    private static final int RUNS_MAX = 2500;
    private static final Origin ORIGIN = new Origin(Origin.Scheme.HTTPS, "POST", "192.0.2.17", "curl/8.5.0");

    private final Batch batch;
    private final long checkId;
    private final DemoJob job;
    private final CheckRules rules;
    private CheckState state = CheckState.NEW;

    private DemoHistory(Batch batch, long checkId, DemoJob job) {
        this.batch = batch;
        this.checkId = checkId;
        this.job = job;
        rules = job.settings().rules();
    }

    /** Creates the jobs' checks in a project of an installation that is not running. */
    static Future<List<UUID>> write(Database database, Installation installation, long projectId, long nowMs) {
        List<CheckWriter.Draft> drafts = DemoJob.ALL.stream()
                .map(job -> new CheckWriter.Draft(UUID.randomUUID(), job.settings(), null))
                .toList();
        Leases leases = new Leases(database, UUID.randomUUID());
        return database.transaction(sql -> CheckWriter.lock(sql, installation, projectId)
                        .compose(writer -> writer.save(drafts).compose(saved -> writer.backdate(nowMs - PAST_MS)
                                .map(saved))))
                .compose(saved -> leases.renew()
                        .compose(census -> leases.claim(installation.shardCount(), Set.of()))
                        .compose(claims -> {
                            Batch batch = new Batch();
                            claims.forEach(claim -> batch.reached(
                                    claim.lease(), claim.progress().position(), claim.progress()));
                            for (int i = 0; i < drafts.size(); i++) {
                                long checkId = requireNonNull(
                                        saved.ids().get(drafts.get(i).uuid()));
                                new DemoHistory(batch, checkId, DemoJob.ALL.get(i)).replayUntil(nowMs);
                            }
                            return new BatchWriter(database).commit(batch);
                        }))
                .eventually(leases::leave)
                .map(drafts.stream().map(CheckWriter.Draft::uuid).toList());
    }

    private void replayUntil(long nowMs) {
        Random random = new Random(job.settings().name().hashCode());
        long gapMs = job.startAfter(job.startAfter(nowMs)) - job.startAfter(nowMs);
        long untilMs =
                switch (job.state()) {
                    case NEVER_RUN -> 0;
                    case SILENT, PAUSED -> nowMs - 3 * gapMs;
                    case LATE -> nowMs - 2 * gapMs;
                    case HEALTHY, FAILING -> nowMs;
                };
        long startMs = job.startAfter(nowMs - Math.min(PAST_MS, RUNS_MAX * gapMs));
        while (startMs < untilMs) {
            long nextMs = job.startAfter(startMs);
            boolean fails =
                    nextMs >= untilMs ? job.state() == DemoJob.State.FAILING : random.nextInt(job.failsOneIn()) == 0;
            run(startMs, Math.min(job.durationMs(random), untilMs - startMs), fails);
            startMs = nextMs;
        }
        if (job.state() == DemoJob.State.LATE) {
            run(nowMs - Millis.ofSeconds(rules.timing().timeoutSeconds() + 240L), job.durationMs(random), false);
        } else if (job.state() == DemoJob.State.PAUSED) {
            step(state.lastPingMs() + 60_000, machine -> machine.pause(Millis.NONE), "");
        }
        step(nowMs, CheckMachine::wake, "");
    }

    private void run(long startMs, long durationMs, boolean fails) {
        ping(startMs, Signal.START, Ping.NO_EXIT_STATUS, "");
        ping(
                startMs + (fails ? durationMs / 3 : durationMs),
                fails ? Signal.FAIL : Signal.SUCCESS,
                fails ? 1 : 0,
                fails ? job.error() : job.output());
    }

    private void ping(long atMs, Signal signal, int exitStatus, String body) {
        step(atMs, CheckMachine::wake, "");
        step(
                atMs,
                machine -> machine.ping(new Ping(signal, exitStatus, null, Millis.NONE, ORIGIN, body.getBytes(UTF_8))),
                body);
    }

    private void step(long atMs, Function<CheckMachine, Effects> step, String body) {
        Effects effects = step.apply(new CheckMachine(rules, state, Surroundings.PLAIN, atMs));
        state = effects.state();
        batch.add(checkId, rules, new Effects(state, effects.ping(), effects.flips(), List.of()), body.getBytes(UTF_8));
    }
}
