package io.pingwheel.web.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.Extras;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Status;
import io.pingwheel.core.check.Tuning;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.check.Dependencies;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a check stands now. It is cheap to load, and is sent with every poll.
 *
 * @param ancestors the checks above it, nearest first, while an alert is held
 * @param windows the project's, while an alert is held
 * @param channels those that get its alerts
 */
public record CheckStatusView(
        Check check,
        @Nullable Check parent,
        List<Dependencies.Ancestor> ancestors,
        List<Maintenance> windows,
        List<Channel> channels,
        List<SentAlert> alerts) {
    /** Sentences on whatever keeps the status or the alerts from following the last ping. */
    public List<String> notes(ZoneId zone, long nowMs) {
        Extras extras = check.state().extras();
        Tuning tuning = check.settings().rules().tuning();
        List<String> notes = new ArrayList<>();
        if (check.unpolledSinceMs(nowMs) != Millis.NONE) {
            notes.add("Not being polled: the poll that was due at " + Words.time(check.unpolledSinceMs(nowMs), zone)
                    + " has not happened, so the status may be out of date. Pingwheel is busy or in trouble.");
        }
        if (extras.held() != null) {
            notes.add(extras.held().describe(Math.min(nowMs, check.state().downSinceMs()), zone) + " "
                    + whyHeld(zone, nowMs));
        }
        if (extras.snooze() != null) {
            notes.add("Snoozed until " + Words.time(extras.snooze().untilMs(), zone)
                    + ". Pings count as usual, and alerts are held until then.");
        } else if (check.state().status() == Status.PAUSED) {
            notes.add(pauseNote(check.settings().rules()));
        }
        if (extras.incidentSinceMs() != Millis.NONE && check.state().status() != Status.DOWN) {
            notes.add("Its incident from " + Words.time(extras.incidentSinceMs(), zone)
                    + " is still open. The channels that were told of it will hear when the job succeeds.");
        }
        if (check.hasScheduleEnded(nowMs)) {
            notes.add("Its schedule has no time left, so no ping is expected and no missed run will be reported.");
        }
        if (extras.failures() > 0) {
            notes.add(Words.count(extras.failures(), "failed or missed run") + " so far. It goes down at "
                    + tuning.failureThreshold() + " in a row.");
        }
        if (extras.successes() > 0) {
            notes.add(Words.count(extras.successes(), "successful run") + " so far. "
                    + (check.state().status() == Status.DOWN ? "It comes up at " : "Its incident ends at ")
                    + tuning.recoveryThreshold() + " in a row.");
        }
        if (extras.reprieve() != null && extras.reprieve().untilMs() > nowMs) {
            notes.add("Its ping may have been sent while Pingwheel could not hear it, so it has until "
                    + Words.time(extras.reprieve().untilMs(), zone) + ".");
        }
        return notes;
    }

    private static String pauseNote(CheckRules rules) {
        if (rules.monitor() != null) {
            return "Paused until it is resumed. Its URL is not polled.";
        }
        return rules.manualResume() ? "Paused until it is resumed. Pings are ignored." : "Paused until its next ping.";
    }

    private String whyHeld(ZoneId zone, long nowMs) {
        if (check.state().extras().snooze() != null) {
            return "The alert is held until the snooze ends.";
        }
        for (Maintenance window : windows) {
            long untilMs = Maintenance.quietUntilMs(
                    List.of(window), check.uuid(), check.settings().tags(), nowMs);
            if (untilMs > nowMs) {
                return "The alert is held for maintenance"
                        + (window.name().isBlank() ? "" : " (“" + window.name() + "”)") + " until "
                        + Words.time(untilMs, zone) + ".";
            }
        }
        if (parent == null) {
            return "The alert was held, and is about to be sent.";
        }
        for (int depth = 0; depth < ancestors.size(); depth++) {
            Dependencies.Ancestor ancestor = ancestors.get(depth);
            if (ancestor.look().explainsFailure(check.state().lastSuccessMs())) {
                return depth == 0
                        ? "The alert is held while its parent “" + CheckLabels.name(parent) + "” is down."
                        : "The alert is held while "
                                + (ancestor.name().isBlank() ? "an unnamed check" : "“" + ancestor.name() + "”")
                                + ", on which its parent depends, is down.";
            }
        }
        return "The alert is held for a moment, in case its parent “" + CheckLabels.name(parent) + "” fails too.";
    }
}
