package io.pingwheel.agent.probe;

/**
 * What one run of a probe found.
 *
 * @param reason why it did not pass, in one line
 */
public record ProbeAttempt(Verdict verdict, String reason, String output) {
    /** The names are those that a status line shows. */
    public enum Verdict {
        PASS,
        WARN,
        CRIT
    }

    static ProbeAttempt passed(String output) {
        return new ProbeAttempt(Verdict.PASS, "", output);
    }

    public static ProbeAttempt failed(String reason, String output) {
        return new ProbeAttempt(Verdict.CRIT, reason, output);
    }

    public boolean hasPassed() {
        return verdict == Verdict.PASS;
    }

    /** The reason comes last, since alerts show the end. */
    public String report() {
        return (output.stripTrailing() + "\n" + reason).strip();
    }
}
