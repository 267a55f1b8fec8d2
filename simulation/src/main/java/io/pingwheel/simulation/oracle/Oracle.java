package io.pingwheel.simulation.oracle;

import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.CheckHistory;
import io.pingwheel.simulation.history.Fault;
import io.pingwheel.simulation.history.RunHistory;
import io.pingwheel.simulation.history.SentPing;
import io.pingwheel.simulation.history.ServerHistory;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Judges one run. */
public final class Oracle {
    private static final Set<Fault.Kind> FAILS_MEASURING = EnumSet.of(
            Fault.Kind.REDIS_CUT, Fault.Kind.REDIS_STALL, Fault.Kind.REDIS_REPLIES_LOST, Fault.Kind.REDIS_EMPTIED);

    private Oracle() {}

    public static Judgement judge(RunHistory history) {
        Judgement judgement = new Judgement();
        List<FaultEffects> faultEffects = history.checks.stream()
                .map(check -> new FaultEffects(history, check))
                .toList();
        history.checks.forEach(
                check -> PingLogJudge.judge(check, faultEffects.get(check.number), history.horizonMs, judgement));
        if (!judgement.violations().isEmpty()) {
            return judgement; // All else is worked out from the logs.
        }
        judgeBacklog(history, judgement);
        List<CheckFindings> all = new ArrayList<>();
        for (CheckHistory check : history.checks) {
            CheckTimeline timeline = new CheckTimeline(check, faultEffects.get(check.number));
            all.add(new CheckFindings(
                    timeline,
                    new PossibleOutages(timeline, judgement),
                    CertainOutages.of(timeline, history.horizonMs)));
        }
        for (CheckFindings check : all) {
            PossibleHolds holds = new PossibleHolds(check, all, history.maintenance);
            AlarmJudge alarms = new AlarmJudge(check, holds, judgement);
            OutageJudge outages = new OutageJudge(check, holds, judgement);
            IncidentJudge incidents = new IncidentJudge(check, history.horizonMs, judgement);
            for (ChannelHistory channel : history.channels) {
                Conversation conversation = new Conversation(check.check(), channel);
                alarms.judge(conversation);
                outages.judge(conversation);
                incidents.judge(conversation);
                DeliveryJudge.judge(conversation, check.timeline().faultEffects, judgement);
            }
        }
        return judgement;
    }

    /** Each ingest can pass a share by one ping and a sixteenth. One that cannot measure a stream takes pings all the same. */
    private static void judgeBacklog(RunHistory history, Judgement judgement) {
        boolean measured = history.faults.stream()
                .noneMatch(fault -> fault.hits(ServerHistory::ingests) && FAILS_MEASURING.contains(fault.kind()));
        if (measured && history.shardBytesPeak > history.shardBytesMax) {
            long ingests =
                    history.servers.stream().filter(ServerHistory::ingests).count();
            judgement.require(
                    history.shardBytesPeak
                            <= history.shardBytesMax + ingests * (SentPing.BODY_BYTES_MAX + history.shardBytesMax / 16),
                    JudgementKind.BACKLOG_BOUNDED,
                    Promise.BOUNDED,
                    () -> "a shard's stream held " + history.shardBytesPeak + " bytes, with a limit of "
                            + history.shardBytesMax);
        }
    }
}
