package io.pingwheel.simulation.users;

import static io.pingwheel.simulation.history.Span.NEVER;

import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.simulation.cluster.Cluster;
import io.pingwheel.simulation.cluster.SimulatedApi;
import io.pingwheel.simulation.history.ApiChange;
import io.pingwheel.simulation.history.CheckAction;
import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.MaintenanceWindow;
import io.pingwheel.simulation.history.Rules;
import io.pingwheel.simulation.history.Span;
import io.pingwheel.simulation.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;

/** The person who creates checks and keeps changing them, whatever state they and Pingwheel are in. */
public final class CheckOwner {
    private static final int CHECKS_MAX = 8;

    /** Each divides a minute, so that it can be a schedule too. */
    private static final List<Long> PERIODS_MS = List.of(4000L, 5000L, 6000L, 10_000L, 12_000L, 20_000L);

    private static final long CRON_PERIOD_MS = 60_000;

    private final World world;
    private final Cluster cluster;
    private final SimulatedApi api;
    private final double parentChance;
    private final List<Owned> checks = new ArrayList<>();
    private final List<Owned> living = new ArrayList<>();

    private record Owned(CheckHistory history, UUID uuid, SimulatedJob job, SimulatedJob.Style style) {
        Rules rules() {
            return history.latestAction().rules();
        }
    }

    public CheckOwner(World world, Cluster cluster) {
        this.world = world;
        this.cluster = cluster;
        api = cluster.api();
        parentChance = world.pick(List.of(0.0, 0.0, 0.2, 0.9));
    }

    public void begin() {
        for (long i = world.between(3, 5); i > 0; i--) {
            create();
        }
        List<Consumer<Owned>> habits = world.some(
                List.of(
                        any -> create(),
                        this::editTiming,
                        this::editParent,
                        this::pause,
                        this::snooze,
                        this::reassign,
                        this::addMaintenance,
                        this::delete),
                0.4);
        world.scatter(world.between(0, 10), () -> world.pick(habits).accept(world.pick(living)));
    }

    /** Reads the logs of the checks that are left. */
    public void readLogs() {
        living.forEach(this::readLog);
        for (Owned check : checks) {
            api.setAside(check.uuid).forEach(ping -> check.history.setAside.add(SimulatedJob.serialOf(ping)));
        }
    }

    private void create() {
        if (checks.size() == CHECKS_MAX) {
            return;
        }
        UUID uuid = world.newUuid();
        CheckHistory history =
                new CheckHistory(checks.size(), cluster.installation().shardOf(uuid));
        world.history().checks.add(history);
        SimulatedJob.Style style = world.pick(List.of(
                SimulatedJob.Style.END_ONLY,
                SimulatedJob.Style.END_ONLY,
                SimulatedJob.Style.START_AND_END,
                SimulatedJob.Style.WITH_RUN_IDS,
                SimulatedJob.Style.OVERLAPPING));
        Rules rules = newRules(style);
        ApiChange request = note(history, CheckAction.Kind.CREATE, rules, NEVER);
        Owned check = new Owned(history, uuid, new SimulatedJob(world, cluster, history, uuid, style), style);
        checks.add(check);
        living.add(check);
        api.create(uuid, settings(check), request);
        reassign(check);
        check.job.begin();
    }

    private Rules newRules(SimulatedJob.Style style) {
        boolean cron = style != SimulatedJob.Style.OVERLAPPING && world.chance(0.03);
        long periodMs = cron ? CRON_PERIOD_MS : world.pick(PERIODS_MS);
        boolean timedApart =
                style == SimulatedJob.Style.OVERLAPPING || (style != SimulatedJob.Style.END_ONLY && world.chance(0.3));
        return new Rules(
                periodMs,
                cron || isScheduled(style),
                newGraceMs(),
                timedApart
                        ? (style == SimulatedJob.Style.OVERLAPPING ? 2 * periodMs : 0) + world.between(3, 6) * 1000
                        : 0,
                world.chance(0.15) ? 2 : 1,
                world.chance(0.15) ? 2 : 1,
                world.chance(0.4),
                world.chance(0.2) ? world.between(3, 15) * 1000 : 0,
                !living.isEmpty() && world.chance(parentChance) ? newParent() : Rules.NO_PARENT);
    }

    /** The parent is usually the latest check, so that chains of dependencies form. */
    private int newParent() {
        return (world.chance(0.6) ? living.get(living.size() - 1) : world.pick(living)).history.number;
    }

    private boolean isScheduled(SimulatedJob.Style style) {
        return style != SimulatedJob.Style.OVERLAPPING && world.chance(0.3);
    }

    private long newGraceMs() {
        return world.between(2, 5) * 1000;
    }

    private void editTiming(Owned check) {
        edit(check, check.rules().withTiming(world.pick(PERIODS_MS), isScheduled(check.style), newGraceMs()));
    }

    /** A parent is always an older check, so there are no cycles. */
    private void editParent(Owned check) {
        int parent = world.pick(living).history.number;
        edit(check, check.rules().withParent(parent < check.history.number ? parent : Rules.NO_PARENT));
    }

    private void edit(Owned check, Rules rules) {
        ApiChange request = note(check.history, CheckAction.Kind.EDIT, rules, NEVER);
        api.edit(check.uuid, settings(check), request);
        check.job.follow(rules);
    }

    private void pause(Owned check) {
        api.pause(check.uuid, note(check.history, CheckAction.Kind.PAUSE, check.rules(), NEVER));
        check.job.setStopped(world.chance(0.7));
        later(0.7, check, () -> {
            check.job.setStopped(false);
            resume(check);
        });
    }

    private void snooze(Owned check) {
        long lengthMs = world.between(2000, 20_000);
        api.snooze(
                check.uuid,
                cluster.wallMs() + lengthMs,
                note(check.history, CheckAction.Kind.SNOOZE, check.rules(), world.nowMs() + lengthMs));
        later(0.5, check, () -> resume(check));
    }

    private void resume(Owned check) {
        api.resume(check.uuid, note(check.history, CheckAction.Kind.RESUME, check.rules(), NEVER));
    }

    private void reassign(Owned check) {
        List<Integer> channels = world.history().channels.stream()
                .filter(channel -> channel.deletedMs == NEVER && world.chance(0.75))
                .map(channel -> channel.number)
                .toList();
        check.history.assignments.add(new CheckHistory.Assignment(world.nowMs(), channels));
        world.tell(() -> "A person gives " + check.history.name() + " the channels " + channels);
        api.assign(check.uuid, channels.stream().map(Providers::channelId).toList());
    }

    private void addMaintenance(Owned check) {
        long inMs = world.chance(0.5) ? 0 : world.between(0, 8000);
        long lengthMs = world.between(2000, 20_000);
        boolean whole = world.chance(0.3);
        MaintenanceWindow window = new MaintenanceWindow(
                whole ? MaintenanceWindow.WHOLE_PROJECT : check.history.number,
                new Span(world.nowMs() + inMs, world.nowMs() + inMs + lengthMs),
                new ApiChange(world.nowMs()));
        UUID uuid = world.newUuid();
        world.history().maintenance.add(window);
        String name = "the maintenance of " + (whole ? "all checks" : check.history.name()) + " from "
                + Span.seconds(window.open.fromMs());
        world.tell(() -> "A person adds " + name + " until " + Span.seconds(window.open.untilMs()));
        long startMs = cluster.wallMs() + inMs;
        api.addMaintenance(
                new Maintenance(
                        uuid,
                        SimulatedApi.PROJECT_ID,
                        "",
                        whole ? new Maintenance.WholeProject() : new Maintenance.OneCheck(check.uuid),
                        new Maintenance.Once(startMs, startMs + lengthMs)),
                window.added);
        later(0.4, check, () -> editTiming(check));
        later(0.4, check, () -> {
            world.tell(() -> "A person deletes " + name);
            ApiChange request = new ApiChange(world.nowMs());
            window.deleted = request;
            api.deleteMaintenance(uuid, request);
        });
    }

    private void delete(Owned check) {
        if (living.size() == 1) {
            return;
        }
        readLog(check);
        living.remove(check);
        ApiChange request = note(check.history, CheckAction.Kind.DELETE, check.rules(), NEVER);
        for (Owned dependant : living) {
            if (dependant.rules().parent() == check.history.number) {
                note(
                        dependant.history,
                        CheckAction.Kind.EDIT,
                        dependant.rules().withParent(Rules.NO_PARENT),
                        NEVER,
                        request);
            }
        }
        api.delete(check.uuid, request);
    }

    /** With the given chance, the task follows within some seconds, unless the check has been deleted or the calm has begun. */
    private void later(double chance, Owned check, Runnable task) {
        if (world.chance(chance)) {
            world.queue().after(world.between(0, 15_000), () -> {
                if (living.contains(check) && world.nowMs() < World.CALM_FROM_MS) {
                    task.run();
                }
            });
        }
    }

    private ApiChange note(CheckHistory check, CheckAction.Kind kind, Rules rules, long untilMs) {
        return note(check, kind, rules, untilMs, new ApiChange(world.nowMs()));
    }

    private ApiChange note(CheckHistory check, CheckAction.Kind kind, Rules rules, long untilMs, ApiChange request) {
        check.actions.add(new CheckAction(kind, request, rules, untilMs));
        world.tell(() -> "A person "
                + switch (kind) {
                    case CREATE -> "creates " + check.name() + " in shard " + check.shard + ": " + rules.describe();
                    case EDIT -> "edits " + check.name() + ": " + rules.describe();
                    case PAUSE -> "pauses " + check.name();
                    case SNOOZE -> "snoozes " + check.name() + " until " + Span.seconds(untilMs);
                    case RESUME -> "resumes " + check.name();
                    case DELETE -> "deletes " + check.name();
                });
        return request;
    }

    private void readLog(Owned check) {
        api.pingLog(check.uuid).forEach(ping -> check.history.logged.add(SimulatedJob.serialOf(ping)));
        world.tell(() -> "The log of " + check.history.name() + " has the requests " + check.history.logged);
    }

    private CheckSettings settings(Owned check) {
        Rules rules = check.rules();
        int periodSeconds = seconds(rules.periodMs());
        String schedule = rules.periodMs() == CRON_PERIOD_MS ? "* * * * *" : "*:*:0/" + periodSeconds;
        Timing timing = new Timing(
                periodSeconds,
                seconds(rules.graceMs()),
                Timing.DEFAULT.zone(),
                rules.scheduled() ? Schedule.parse(schedule) : null);
        Tuning tuning = new Tuning(
                rules.failureThreshold(),
                rules.recoveryThreshold(),
                seconds(rules.runTimeoutMs()),
                0,
                0,
                List.of(),
                0,
                seconds(rules.remindEveryMs()),
                rules.parent() == Rules.NO_PARENT ? null : checks.get(rules.parent()).uuid,
                Tuning.HISTORY_MAX,
                rules.expectFirstPing());
        return new CheckSettings(
                check.history.name(),
                "",
                "",
                "",
                CheckRules.DEFAULT.withTiming(timing).withTuning(tuning));
    }

    private static int seconds(long ms) {
        return (int) (ms / 1000);
    }
}
