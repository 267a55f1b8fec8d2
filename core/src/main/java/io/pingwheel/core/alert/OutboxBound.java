package io.pingwheel.core.alert;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * How many alerts may be stored for one channel and for one project. A project that holds too much takes it from its
 * fullest channels, so a channel that needs little is never cut for the sake of another.
 */
public record OutboxBound(Size channelMax, Size projectMax) {
    private static final long MEGABYTE = 1 << 20;

    public static final OutboxBound WAITING =
            new OutboxBound(new Size(250_000, 512 * MEGABYTE), new Size(2_000_000, 4096 * MEGABYTE));
    public static final OutboxBound GIVEN_UP =
            new OutboxBound(new Size(100_000, 256 * MEGABYTE), new Size(500_000, 1024 * MEGABYTE));

    /** An amount of stored alerts. */
    public record Size(long rows, long bytes) {}

    /** What one channel holds. */
    public record Usage(long channelId, long projectId, Size size) {}

    /** The channels that hold too much, each with the size that it must shrink to. */
    public Map<Usage, Size> overflowing(List<Usage> all) {
        Map<Usage, Size> overflowing = new HashMap<>();
        for (List<Usage> project :
                all.stream().collect(Collectors.groupingBy(Usage::projectId)).values()) {
            Size share = new Size(share(project, Size::rows), share(project, Size::bytes));
            project.stream()
                    .filter(usage ->
                            usage.size().rows() > share.rows() || usage.size().bytes() > share.bytes())
                    .forEach(usage -> overflowing.put(usage, share));
        }
        return overflowing;
    }

    /** The highest limit per channel that keeps the project within its own. Of 10, needs of 2, 7 and 9 get 2, 4 and 4. */
    private long share(List<Usage> project, ToLongFunction<Size> measure) {
        long most = measure.applyAsLong(channelMax);
        long left = measure.applyAsLong(projectMax);
        long[] needs = project.stream()
                .mapToLong(usage -> Math.min(most, measure.applyAsLong(usage.size())))
                .sorted()
                .toArray();
        for (int i = 0; i < needs.length; i++) {
            long even = left / (needs.length - i);
            if (needs[i] > even) {
                return even;
            }
            left -= needs[i];
        }
        return most;
    }
}
