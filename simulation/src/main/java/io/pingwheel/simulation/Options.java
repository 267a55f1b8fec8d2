package io.pingwheel.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The command line. */
record Options(long from, long seeds, boolean story) {
    static final String USAGE =
            """
            Usage: bin/simulate [--from N] [--seeds COUNT] [--story]
              --from N        The first seed. The default is 1.
              --seeds COUNT   How many seeds to run. The default is 1000.
              --story         Print the story of every seed, and not only that of the first that fails.
            It exits with 0 if all seeds pass, 1 if any fails, and 2 for bad usage.
            """;

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    static Options parse(List<String> arguments) {
        long from = 1;
        long seeds = 1000;
        boolean story = false;
        Deque<String> words = new ArrayDeque<>(arguments);
        while (!words.isEmpty()) {
            String[] option = words.removeFirst().split("=", 2);
            if (option.length == 2) {
                words.addFirst(option[1]);
            }
            switch (option[0]) {
                case "--from" -> from = number("--from", words.pollFirst(), 0);
                case "--seeds" -> seeds = number("--seeds", words.pollFirst(), 1);
                case "--story" -> story = true;
                default -> throw new IllegalArgumentException("There is no option " + option[0] + ".");
            }
        }
        if (seeds - 1 > Long.MAX_VALUE - from) {
            throw new IllegalArgumentException("The last seed would be above " + Long.MAX_VALUE + ".");
        }
        return new Options(from, seeds, story);
    }

    private static long number(String option, @Nullable String text, long least) {
        String rule = option + " takes a whole number of at least " + least;
        if (text == null) {
            throw new IllegalArgumentException(rule + ".");
        }
        try {
            long number = Long.parseLong(text);
            if (number >= least) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(rule + ", not \"" + text + "\".", e);
        }
        throw new IllegalArgumentException(rule + ", not " + text + ".");
    }
}
