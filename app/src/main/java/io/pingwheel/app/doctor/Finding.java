package io.pingwheel.app.doctor;

/** The result of one check. */
record Finding(Level level, String subject, String text) {
    enum Level {
        OK,
        WARN,
        FAIL
    }

    static Finding ok(String subject, String text) {
        return new Finding(Level.OK, subject, text);
    }

    static Finding warn(String subject, String text) {
        return new Finding(Level.WARN, subject, text);
    }

    static Finding fail(String subject, String text) {
        return new Finding(Level.FAIL, subject, text);
    }

    /** The text may quote users and providers, who must not be able to write to the terminal. */
    String line() {
        return "%-5s %-22s %s".formatted(level, subject, text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+", " "));
    }
}
