package io.pingwheel.control.check;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Flip;
import io.pingwheel.core.check.MissedRun;
import io.pingwheel.core.check.ScheduleHint;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.check.CheckFacts;
import io.pingwheel.store.check.CheckLog;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.check.Dependencies;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.shard.BlindWindows;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Reads what is known of a check beyond its settings and state. The check must be one that {@link CheckService} gave. */
public final class CheckDetails {
    private static final int ATTEMPTS_MAX = 200;
    private static final int BLIND_WINDOWS_MAX = 200;

    private final Sql sql;
    private final Installation installation;
    private final InstantSource clock;
    private final CheckReader reader;
    private final CheckLog log;

    public CheckDetails(ControlContext context) {
        sql = context.database();
        installation = context.backend().installation();
        clock = context.clock();
        reader = new CheckReader(sql);
        log = new CheckLog(sql);
    }

    public Future<CheckFacts> facts(Check check) {
        return reader.facts(check).map(found -> found.orElseThrow(Refusal::notFound));
    }

    public Future<Optional<Check>> parent(Check check) {
        UUID parent = check.settings().rules().tuning().dependsOn();
        return parent == null ? Future.succeededFuture(Optional.empty()) : reader.byUuid(parent);
    }

    /** The checks on which it depends, nearest first. */
    public Future<List<Dependencies.Ancestor>> ancestors(Check check) {
        UUID parent = check.settings().rules().tuning().dependsOn();
        return parent == null
                ? Future.succeededFuture(List.of())
                : Dependencies.look(sql, Set.of(parent), clock.millis())
                        .map(chains -> chains.getOrDefault(parent, List.of()));
    }

    /** The latest attempts to deliver its alerts, newest first. */
    public Future<List<DeliveryLog.Logged>> alertAttempts(Check check) {
        return new DeliveryLog(sql).ofCheck(check.id(), ATTEMPTS_MAX);
    }

    /** Its log, newest first. */
    public Future<List<LoggedPing>> pings(Check check) {
        return log.pings(check);
    }

    public Future<Buffer> body(Check check, long pingNumber) {
        return log.body(check, pingNumber).map(found -> found.orElseThrow(Refusal::notFound));
    }

    /** The last bytes of the pings' bodies, by the ping's number. */
    public Future<Map<Long, CheckLog.BodyEnd>> bodyEnds(Check check, List<LoggedPing> pings, int bytesMax) {
        List<LoggedPing> withBody = pings.stream().filter(LoggedPing::hasBody).toList();
        return withBody.isEmpty() ? Future.succeededFuture(Map.of()) : log.bodyEnds(check, withBody, bytesMax);
    }

    /** The numbers of the pings for whose bodies the project had no room. */
    public Future<Set<Long>> droppedBodies(Check check, List<LoggedPing> pings) {
        return pings.stream().anyMatch(LoggedPing::hasBody)
                ? log.droppedBodies(check)
                : Future.succeededFuture(Set.of());
    }

    public Future<List<Flip>> flips(Check check, long fromMs, long untilMs) {
        return log.flips(check, fromMs, untilMs);
    }

    /** The pings must be its whole log. */
    public Future<List<MissedRun>> missedRuns(Check check, List<LoggedPing> pings) {
        return log.missedRuns(check, pings, clock.millis());
    }

    /** The latest times during which Pingwheel could not hear its pings. */
    public Future<List<BlindWindow>> blindWindows(Check check) {
        return BlindWindows.latest(sql, installation.shardOf(check.uuid()), BLIND_WINDOWS_MAX);
    }

    public Future<Optional<ScheduleHint>> scheduleHint(Check check) {
        return log.latestPings(check)
                .map(pings -> ScheduleHint.find(check.settings().rules(), pings));
    }
}
