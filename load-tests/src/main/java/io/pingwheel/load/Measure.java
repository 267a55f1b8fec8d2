package io.pingwheel.load;

import java.util.Locale;

/** A row of the table. */
record Measure(String label, Unit unit) {
    enum Unit {
        PER_SECOND("%,.0f/s"),
        PERCENT("%.1f%%"),
        COUNT("%,.0f"),
        MEGABYTES("%,.0f MB"),
        SECONDS("%,.1f s"),
        MICROSECONDS("%,.1f us"),
        MILLISECONDS("%,.1f ms");

        private final String pattern;

        Unit(String pattern) {
            this.pattern = pattern;
        }

        String format(double value) {
            return String.format(Locale.ROOT, pattern, value);
        }
    }
}
