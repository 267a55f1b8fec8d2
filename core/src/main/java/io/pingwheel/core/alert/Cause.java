package io.pingwheel.core.alert;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import java.time.ZoneId;

/** Why an alert was raised. */
public sealed interface Cause {
    /** One sentence for a person, about an alert raised at the given time. */
    String describe(long atMs, ZoneId zone);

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

    /** A provider has refused a channel for good. */
    record Refused(String reason) implements Cause {
        @Override
        public String describe(long atMs, ZoneId zone) {
            return "Its provider answered: " + reason
                    + ". Its alerts are set aside until it is fixed and they are sent again.";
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
