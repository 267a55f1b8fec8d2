package io.pingwheel.web.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Text;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.ping.LoggedPing;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.RunDurations;
import io.pingwheel.store.check.CheckLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A part of a check's ping log, newest first.
 *
 * @param hasOlder whether the log goes on after it
 */
public record LogPage(Check check, List<Entry> entries, boolean hasOlder) {
    static final int BODY_BYTES_MAX = 4000;
    private static final int GLIMPSE_LENGTH_MAX = 120;

    /**
     * One ping.
     *
     * @param body the end of it, made readable; empty if there is none or the reader may not see it
     * @param bodyBytes the size of the whole body, or 0
     * @param bodyDropped whether it had a body for which the project had no room
     */
    public record Entry(LoggedPing logged, long durationMs, String body, int bodyBytes, boolean bodyDropped) {
        public boolean isCut() {
            return bodyBytes > BODY_BYTES_MAX;
        }

        /** The body's last line. */
        public String glimpse() {
            String text = body.strip();
            return Text.start(text.substring(text.lastIndexOf('\n') + 1), GLIMPSE_LENGTH_MAX);
        }

        public String signal() {
            int exitStatus = logged.ping().exitStatus();
            return switch (logged.ping().signal()) {
                case SUCCESS -> "OK";
                case FAIL, EXIT -> exitStatus > 0 ? "Exit " + exitStatus : "Failed";
                case START -> "Started";
                case LOG -> "Log";
                case IGNORED -> "Ignored";
            };
        }

        /** The status whose colour and symbol the template {@code ui/status} is to show. */
        public String look() {
            return switch (logged.ping().signal()) {
                case SUCCESS -> "up";
                case FAIL, EXIT -> "down";
                case START, LOG, IGNORED -> "new";
            };
        }

        /** For example {@code HTTPS POST from 192.0.2.1}. */
        public String source() {
            Origin origin = logged.ping().origin();
            String how =
                    switch (origin.scheme()) {
                        case EMAIL -> "Mail";
                        case MONITOR -> "Poll";
                        case HTTP, HTTPS -> origin.scheme() + " " + origin.method();
                    };
            return origin.address().isEmpty() ? how : how + " from " + origin.address();
        }

        public String details() {
            Ping ping = logged.ping();
            return Stream.of(
                            source(),
                            Text.readable(ping.origin().userAgent()),
                            ping.exitStatus() == Ping.NO_EXIT_STATUS ? "" : "exit status " + ping.exitStatus(),
                            ping.runId() == null ? "" : "run " + ping.runId())
                    .filter(part -> !part.isEmpty())
                    .collect(Collectors.joining(" · "));
        }
    }

    /** The pings to show are a stretch of the log. */
    static LogPage of(Check check, List<LoggedPing> log, List<LoggedPing> shown, Map<Long, CheckLog.BodyEnd> bodies) {
        long[] durationsMs = RunDurations.of(log);
        int first = shown.isEmpty() ? log.size() : log.indexOf(shown.get(0));
        List<Entry> entries = new ArrayList<>();
        for (LoggedPing ping : shown) {
            CheckLog.BodyEnd end = bodies.getOrDefault(ping.number(), new CheckLog.BodyEnd(new byte[0], 0));
            String text = Text.readable(new String(end.bytes(), UTF_8));
            // The cut may have split a character.
            String body = end.sizeBytes() > BODY_BYTES_MAX ? text.replaceFirst("^\\x{FFFD}{1,3}", "") : text;
            boolean dropped = end.sizeBytes() == 0 && bodies.containsKey(ping.number());
            entries.add(new Entry(ping, durationsMs[first + entries.size()], body, end.sizeBytes(), dropped));
        }
        return new LogPage(check, entries, first + shown.size() < log.size());
    }

    /** The path of the next older page, below the site root. */
    public String olderPath() {
        return CheckLabels.path(check) + "/pings?before="
                + entries.get(entries.size() - 1).logged().number();
    }
}
