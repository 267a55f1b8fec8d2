package io.pingwheel.core.alert;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.BlindWindow;
import java.time.ZoneId;

/** Why an alert was raised. */
public sealed interface Cause {
    /** One sentence for a person, about an alert raised at the given time. */
    String describe(long atMs, ZoneId zone);

    /** The cause at the bottom of those that only add to another. */
    default Cause root() {
        return this;
    }

    /** The due time and the grace time passed in silence. */
    record Missed(long dueMs) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "A ping was due at " + Words.time(dueMs, zone) + " and did not arrive.";
        }
    }

    /** A run started and did not end in time. */
    record Unfinished(long startMs) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "The run that started at " + Words.time(startMs, zone) + " did not finish within "
                    + Words.duration(atMs - startMs) + ".";
        }
    }

    /** The job said that it failed. */
    record Failed(int exitStatus) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            String what = exitStatus > 0 ? "exited with status " + exitStatus : "reported a failure";
            return "The job " + what + " at " + Words.time(atMs, zone) + ".";
        }
    }

    /** The check's URL did not answer as it should. */
    record PollFailed() implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "Its URL failed when it was polled at " + Words.time(atMs, zone) + ".";
        }
    }

    /** A run claimed success sooner than it can have done its work. */
    record TooFast(long durationMs, long limitMs) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "The run that ended at " + Words.time(atMs, zone) + " reported success after only "
                    + Words.duration(durationMs) + ", less than its minimum of " + Words.duration(limitMs) + ".";
        }
    }

    /** A run succeeded, but took too long. */
    record TooSlow(long durationMs, long limitMs) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "The run that ended at " + Words.time(atMs, zone) + " took " + Words.duration(durationMs)
                    + ", more than its maximum of " + Words.duration(limitMs) + ".";
        }
    }

    /** The last of as many failures as the check's threshold asks for. */
    record InARow(Cause last, int count) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return last.describe(atMs, zone) + " That makes " + count + " failed or missed runs in a row.";
        }

        @Override
        public Cause root() {
            return last.root();
        }
    }

    /** The alert was held for maintenance or for the check's parent. */
    record Delayed(Cause cause, long downSinceMs) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return cause.describe(downSinceMs, zone) + " It is still down after " + Words.duration(atMs - downSinceMs)
                    + ".";
        }

        @Override
        public Cause root() {
            return cause.root();
        }
    }

    /** The ping may have been sent while Pingwheel could not hear it. */
    record Unheard(Cause cause, BlindWindow window) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return cause.describe(atMs, zone) + " Pingwheel may have missed pings from "
                    + Words.time(window.startMs(), zone) + " to " + Words.time(window.endMs(), zone)
                    + " (a blind window).";
        }

        @Override
        public Cause root() {
            return cause.root();
        }
    }

    /** The channels have been told of this outage before. */
    record Reminder(long downSinceMs) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return downSinceMs == Millis.NONE
                    ? "This is a reminder."
                    : "This is a reminder: it has been down for " + Words.duration(atMs - downSinceMs) + ".";
        }
    }

    /** A snooze has ended, and the job has not recovered from an earlier failure. */
    record StillFailing() implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "Its snooze ended at " + Words.time(atMs, zone) + ", and the job has not recovered.";
        }
    }

    /** A provider has refused a channel for good. */
    record Refused(String reason) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "Its provider answered: " + reason
                    + ". Its alerts are set aside until it is fixed and they are sent again.";
        }
    }

    /** Every attempt on a channel has failed since the given time. */
    record Undelivered(long sinceMs, String reason) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "It has delivered nothing since " + Words.time(sinceMs, zone) + ". The last attempt ended with: "
                    + reason + ". Its alerts wait, and each is tried for a day.";
        }
    }

    /** A check was deleted during an incident, which incident services would otherwise keep open. */
    record Deleted() implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "The check was deleted at " + Words.time(atMs, zone) + ", so its incident is closed.";
        }
    }

    /** The self-check fails. Such an alert goes out like that of a check, though no check is stored for it. */
    record Unreachable(long sinceMs, String reason) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "The self-check has failed since " + Words.time(sinceMs, zone) + ": " + reason
                    + ". Jobs' pings may not be arriving, so this is a blind window, and alerts for missed pings are held."
                    + " Check the load balancer, the DNS record and the certificate.";
        }
    }

    /** The self-check succeeds again. */
    record Reachable(long unreachableSinceMs) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "The self-check succeeds again after " + Words.duration(atMs - unreachableSinceMs)
                    + ". The blind window has ended, and checks that stay silent will alert.";
        }
    }

    /** A check that was down has succeeded. */
    record Recovered(long downSinceMs) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return downSinceMs == Millis.NONE
                    ? "The job succeeded at " + Words.time(atMs, zone) + "."
                    : "It was down for " + Words.duration(atMs - downSinceMs) + ".";
        }
    }
}
