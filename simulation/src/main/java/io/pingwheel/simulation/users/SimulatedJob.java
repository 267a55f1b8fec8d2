package io.pingwheel.simulation.users;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.simulation.cluster.Cluster;
import io.pingwheel.simulation.cluster.SimulatedServer;
import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.Span;
import io.pingwheel.simulation.world.World;
import io.vertx.core.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** A scheduled job that reports to one check, and records what it sent and what it was answered. */
final class SimulatedJob {
    private static final double MOOD_CHANGE_CHANCE = 0.25;

    private final World world;
    private final Cluster cluster;
    private final CheckHistory check;
    private final UUID uuid;
    private final Style style;
    private final List<Mood> moods;
    private final int retries;
    private final long patienceMs;
    private final int bodyBytesMax;
    private Rules rules;
    private Mood mood = Mood.PUNCTUAL;
    private boolean stopped;
    private int runs;

    /** How it reports a run. */
    enum Style {
        END_ONLY,
        START_AND_END,
        WITH_RUN_IDS,
        /** Each run takes one and a half periods. */
        OVERLAPPING
    }

    private enum Mood {
        PUNCTUAL,
        /** By up to twice the grace time. */
        LATE,
        FAILING,
        /** It starts, and never ends. */
        HANGING,
        SILENT
    }

    SimulatedJob(World world, Cluster cluster, CheckHistory check, UUID uuid, Style style) {
        this.world = world;
        this.cluster = cluster;
        this.check = check;
        this.uuid = uuid;
        this.style = style;
        rules = check.latestAction().rules();
        moods = new ArrayList<>(List.of(Mood.PUNCTUAL));
        if (world.chance(0.6)) {
            moods.addAll(world.some(List.of(Mood.LATE, Mood.FAILING, Mood.HANGING, Mood.SILENT), 0.5));
        }
        retries = (int) world.between(0, 2);
        patienceMs = world.chance(0.5) ? 2000 : 5000;
        bodyBytesMax = cluster.wantsLargeBodies() ? SentPing.BODY_BYTES_MAX : world.pick(List.of(0, 0, 200));
    }

    void begin() {
        world.tell(() -> "The job of " + check.name() + " is " + style + ", may be " + moods + ", and retries "
                + retries + " times");
        mood = world.pick(moods);
        planRun(rules.scheduled() ? rules.dueAfter(world.nowMs()) : world.nowMs() + world.between(0, rules.periodMs()));
    }

    /** It follows new rules from its next run on. */
    void follow(Rules newRules) {
        rules = newRules;
    }

    void setStopped(boolean isStopped) {
        stopped = isStopped;
    }

    private void planRun(long atMs) {
        world.queue().at(atMs, () -> {
            if (check.deletedMs() == NEVER) {
                run();
                planRun(rules.dueAfter(atMs));
            }
        });
    }

    private void run() {
        if (world.nowMs() < World.CALM_FROM_MS && world.chance(MOOD_CHANGE_CHANCE)) {
            mood = world.pick(moods);
        }
        if (stopped || mood == Mood.SILENT) {
            return;
        }
        int run = style == Style.WITH_RUN_IDS || style == Style.OVERLAPPING ? ++runs : SentPing.NO_RUN;
        long startMs = world.between(0, 100) + (mood == Mood.LATE ? world.between(0, 2 * rules.graceMs()) : 0);
        long lengthMs =
                world.between(0, rules.graceMs() / 3) + (style == Style.OVERLAPPING ? rules.periodMs() * 3 / 2 : 0);
        if (style != Style.END_ONLY) {
            sendAfter(startMs, SentPing.Signal.START, run);
        }
        if (world.chance(0.1)) {
            sendAfter(startMs + lengthMs / 2, SentPing.Signal.LOG, run);
        }
        if (mood != Mood.HANGING) {
            sendAfter(startMs + lengthMs, mood == Mood.FAILING ? SentPing.Signal.FAIL : SentPing.Signal.SUCCESS, run);
        }
    }

    private void sendAfter(long delayMs, SentPing.Signal signal, int run) {
        world.queue()
                .after(
                        delayMs,
                        () -> send(
                                signal,
                                run,
                                world.random().nextInt(cluster.ingests().size()),
                                retries));
    }

    /** A retry goes to the next ingest, as a load balancer would send it. */
    private void send(SentPing.Signal signal, int run, int ingest, int retriesLeft) {
        SentPing sent = new SentPing(check.sent.size(), signal, run, world.nowMs());
        check.sent.add(sent);
        SimulatedServer simulated =
                cluster.ingests().get(ingest % cluster.ingests().size());
        Promise<SentPing.Answer> answer = Promise.promise();
        simulated.ping(uuid, asPing(sent), answer::tryComplete);
        world.queue().after(patienceMs, () -> answer.tryComplete(SentPing.Answer.NONE));
        answer.future().onSuccess(got -> {
            sent.answer = got;
            sent.answeredMs = world.nowMs();
            world.tell(() -> check.name() + ": " + sent + ", sent to "
                    + simulated.server().name() + " at " + Span.seconds(sent.sentMs) + ", "
                    + switch (got) {
                        case ACKNOWLEDGED -> "is acknowledged";
                        case REFUSED -> "is refused";
                        case NONE -> "gets no answer";
                    });
            if (got != SentPing.Answer.ACKNOWLEDGED && retriesLeft > 0) {
                world.queue().after(world.between(0, 500), () -> send(signal, run, ingest + 1, retriesLeft - 1));
            }
        });
    }

    private Ping asPing(SentPing sent) {
        Ping ping = new Ping(
                Signal.valueOf(sent.signal.name()),
                Ping.NO_EXIT_STATUS,
                sent.run == SentPing.NO_RUN ? null : new UUID(check.number, sent.run),
                Millis.NONE,
                new Origin(Origin.Scheme.HTTPS, "POST", "", String.valueOf(sent.serial)),
                new byte[world.nowMs() < World.CALM_FROM_MS ? (int) world.between(bodyBytesMax / 4, bodyBytesMax) : 0]);
        return cluster.spoilIfAsked(ping, check.shard);
    }

    static int serialOf(Ping ping) {
        return Integer.parseInt(ping.origin().userAgent());
    }
}
