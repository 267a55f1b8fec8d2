package io.pingwheel.web.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.core.check.MissedRun;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.RunDurations;
import io.pingwheel.core.ping.Signal;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stretch of time that a check's latest pings cover, up to the present, and what happened in it. */
public record PingTimeline(long fromMs, long untilMs) {
    private static final int PINGS_MAX = 100;
    private static final int MARKS_PER_LANE_MAX = 200;

    /** Each kind has a row of its own, so that a reader never has to tell them apart by colour. */
    public enum Kind {
        SUCCEEDED("Succeeded"),
        FAILED("Failed"),
        MISSED("Missed"),
        DOWN("Down"),
        BLIND("Blind");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /** A moment or a stretch of time, with a text that describes it. */
    public record Mark(long startMs, long endMs, String text) {}

    /** The latest marks of one kind, newest first, and how many there are in all. */
    public record Lane(Kind kind, int count, List<Mark> marks) {}

    private record Run(Signal signal, long atMs, long durationMs) {}

    static PingTimeline covering(Check check, List<LoggedPing> log, long createdMs, long nowMs) {
        // After the latest pings, the log goes on with old failures only, which would leave gaps in the timeline.
        int count = Math.min(
                log.size(),
                Math.min(PINGS_MAX, check.settings().rules().tuning().pingsKept()));
        long fromMs = count == 0 ? createdMs : log.get(count - 1).atMs();
        long untilMs = count == 0 ? nowMs : Math.max(nowMs, log.get(0).atMs());
        return new PingTimeline(Math.min(fromMs, untilMs - 1000), untilMs);
    }

    /** Where a time lies, as an SVG length. */
    public String x(long timeMs) {
        double share = (double) (timeMs - fromMs) / (untilMs - fromMs);
        return String.format(Locale.ROOT, "%.2f%%", 100 * Math.max(0, Math.min(1, share)));
    }

    /** The windows are oldest first, and all else newest first. */
    List<Lane> lanes(
            List<LoggedPing> log,
            List<MissedRun> missed,
            List<Downtime.Outage> outages,
            List<BlindWindow> windows,
            ZoneId zone) {
        long[] durationsMs = RunDurations.of(log);
        List<Run> runs = IntStream.range(0, log.size())
                .mapToObj(i -> new Run(log.get(i).ping().signal(), log.get(i).atMs(), durationsMs[i]))
                .toList();
        return List.of(
                runLane(Kind.SUCCEEDED, Signal.SUCCESS, runs, zone),
                runLane(Kind.FAILED, Signal.FAIL, runs, zone),
                lane(Kind.MISSED, missed.stream(), MissedRun::atMs, run -> mark(run, zone)),
                lane(
                        Kind.DOWN,
                        outages.stream(),
                        Downtime.Outage::endMs,
                        outage -> stretch("Down", outage.startMs(), outage.endMs(), zone)),
                lane(
                        Kind.BLIND,
                        windows.stream().sorted(Comparator.comparingLong(window -> -window.startMs())),
                        BlindWindow::endMs,
                        window -> stretch("Pingwheel could not hear pings", window.startMs(), window.endMs(), zone)));
    }

    private Lane runLane(Kind kind, Signal signal, List<Run> runs, ZoneId zone) {
        return lane(kind, runs.stream().filter(run -> run.signal() == signal), Run::atMs, run -> {
            String text = CheckLabels.shortTime(run.atMs(), zone) + ": " + kind.label();
            return run.durationMs() == Millis.NONE
                    ? new Mark(run.atMs(), run.atMs(), text)
                    : new Mark(
                            run.atMs() - run.durationMs(),
                            run.atMs(),
                            text + " after " + Words.duration(run.durationMs()));
        });
    }

    private <T> Lane lane(Kind kind, Stream<T> events, ToLongFunction<T> endMs, Function<T, Mark> toMark) {
        List<T> within =
                events.filter(event -> endMs.applyAsLong(event) >= fromMs).toList();
        return new Lane(
                kind,
                within.size(),
                within.stream().limit(MARKS_PER_LANE_MAX).map(toMark).toList());
    }

    private static Mark mark(MissedRun run, ZoneId zone) {
        String when = CheckLabels.shortTime(run.expectedMs(), zone);
        return run.unfinished()
                ? new Mark(run.expectedMs(), run.atMs(), when + ": A run started and did not finish")
                : new Mark(run.expectedMs(), run.expectedMs(), when + ": A run was due and did not come");
    }

    private static Mark stretch(String what, long startMs, long endMs, ZoneId zone) {
        return new Mark(
                startMs,
                endMs,
                CheckLabels.shortTime(startMs, zone) + ": " + what + " for " + Words.duration(endMs - startMs));
    }

    /** The latest marks that are not successes, for the list that says in words what the drawing shows. */
    public static List<Mark> problems(List<Lane> lanes, int countMax) {
        return lanes.stream()
                .filter(lane -> lane.kind() != Kind.SUCCEEDED)
                .flatMap(lane -> lane.marks().stream())
                .sorted(Comparator.comparingLong(Mark::startMs).reversed())
                .limit(countMax)
                .toList();
    }
}
