package io.pingwheel.ingest.http;

import io.pingwheel.core.Uuids;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a ping's path says: which check, and which signal. */
record PingPath(Target target, PathSignal pathSignal) {
    /** No other route has a first segment this long, so a ping key at the root cannot be mistaken for one of them. */
    private static final Pattern PING_KEY = Pattern.compile("[\\w-]{16,32}");

    /** How the path names its check. */
    sealed interface Target {}

    record ByUuid(UUID uuid) implements Target {}

    record BySlug(String pingKey, String slug) implements Target {}

    /** Returns null for a path that belongs to another route, and throws {@link PingRefusal} for a bad ping path. */
    static @Nullable PingPath parse(String path) {
        List<String> segments = segments(path);
        int first = prefixLength(segments);
        if (first == segments.size()) {
            return null;
        }
        UUID uuid = Uuids.parse(segments.get(first));
        if (uuid != null) {
            return new PingPath(new ByUuid(uuid), pathSignal(segments, first + 1));
        }
        if (first + 1 < segments.size() && PING_KEY.matcher(segments.get(first)).matches()) {
            String slug = segments.get(first + 1).toLowerCase(Locale.ROOT);
            return new PingPath(new BySlug(segments.get(first), slug), pathSignal(segments, first + 2));
        }
        if (first == 0) {
            return null;
        }
        throw PingRefusal.notFound();
    }

    private static List<String> segments(String path) {
        List<String> segments = new ArrayList<>(4);
        int start = 0;
        while (start < path.length()) {
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
            String segment = PercentDecoding.stripped(path.substring(start, end));
            if (!segment.isEmpty()) {
                segments.add(segment);
            }
            start = end + 1;
        }
        return segments;
    }

    private static int prefixLength(List<String> segments) {
        if (!segments.isEmpty() && segments.get(0).equals("ping")) {
            return 1;
        }
        return segments.size() > 1
                        && segments.get(0).equals("api")
                        && segments.get(1).equals("ping")
                ? 2
                : 0;
    }

    private static PathSignal pathSignal(List<String> segments, int place) {
        if (place == segments.size()) {
            return PathSignal.SUCCESS;
        }
        PathSignal pathSignal = place + 1 == segments.size() ? PathSignal.ofSegment(segments.get(place)) : null;
        if (pathSignal == null) {
            throw PingRefusal.notFound();
        }
        return pathSignal;
    }
}
