package io.pingwheel.simulation;

import io.pingwheel.simulation.oracle.JudgementKind;
import io.pingwheel.simulation.story.StoryLogProvider;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** The program behind {@code bin/simulate}. */
public final class Simulate {
    private static final int PASSED = 0;
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;
    private static final int FAILURES_LISTED_MAX = 20;

    private Simulate() {}

    public static void main(String[] arguments) {
        StoryLogProvider.install();
        System.exit(run(List.of(arguments), System.out, System.err));
    }

    /** Gives the exit status. */
    static int run(List<String> arguments, PrintStream out, PrintStream err) {
        if (arguments.contains("--help") || arguments.contains("-h")) {
            out.print(Options.USAGE);
            return PASSED;
        }
        Options options;
        try {
            options = Options.parse(arguments);
        } catch (IllegalArgumentException e) {
            err.println("simulate: " + e.getMessage());
            err.print(Options.USAGE);
            return BAD_USAGE;
        }
        SeedTotals totals = SeedTotals.of(options.from(), options.seeds());
        List<SeedResult> failures = totals.failures();
        if (options.story()) {
            LongStream.range(0, options.seeds()).forEach(i -> printStory(options.from() + i, out));
        } else if (!failures.isEmpty()) {
            printStory(failures.get(0).seed(), out);
        }
        failures.stream()
                .limit(FAILURES_LISTED_MAX)
                .forEach(failure -> out.println("Seed " + failure.seed() + " fails. "
                        + failure.problems().get(0)));
        for (JudgementKind kind : JudgementKind.values()) {
            out.printf(Locale.ROOT, "%,12d %s%n", totals.count(kind), kind.wording());
        }
        out.println(totals.line());
        return failures.isEmpty() ? PASSED : FAILED;
    }

    private static void printStory(long seed, PrintStream out) {
        SeedResult replay = Simulation.run(seed, true);
        out.println("The story of seed " + seed + ", in seconds:");
        replay.story().forEach(out::println);
        replay.problems().forEach(problem -> out.println("BROKEN: " + problem));
        out.println();
    }
}
