package io.pingwheel.app.doctor;

/** The result of one check. */
record DoctorFinding(Level level, String subject, String text) {
    enum Level {
        OK,
        WARN,
        FAIL
    }

    static DoctorFinding ok(String subject, String text) {
        return new DoctorFinding(Level.OK, subject, text);
    }

    static DoctorFinding warn(String subject, String text) {
        return new DoctorFinding(Level.WARN, subject, text);
    }

    static DoctorFinding fail(String subject, String text) {
        return new DoctorFinding(Level.FAIL, subject, text);
    }

    /** The text may quote users and providers, who must not be able to write to the terminal. */
    String line() {
        return "%-5s %-22s %s".formatted(level, subject, text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+", " "));
    }
}
