package io.pingwheel.core.check;

import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.net.StatusCodes;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/**
 * A URL that Pingwheel polls, each result being a ping of its check.
 *
 * @param contains text that the body must have, or none
 * @param certificateDays how many days the certificate must have left, or 0
 */
public record Monitor(
        String url,
        int intervalSeconds,
        Method method,
        StatusCodes statuses,
        String contains,
        int timeoutSeconds,
        int certificateDays) {
    public static final int URL_LENGTH_MAX = 2000;
    public static final int CONTAINS_LENGTH_MAX = 200;
    public static final int TIMEOUT_SECONDS_MAX = 60;
    public static final int CERTIFICATE_DAYS_MAX = 365;

    /** The default settings, with no URL yet. */
    public static final Monitor BLANK = new Monitor("", 60, Method.GET, StatusCodes.SUCCESSFUL, "", 10, 0);

    /** How the URL is requested. */
    public enum Method {
        GET,
        HEAD,
        POST,
        OPTIONS
    }

    /** Why these settings cannot hold together, in the API's field names. */
    public Optional<String> contradiction() {
        return findContradiction().map(Contradiction::toString);
    }

    Optional<Contradiction> findContradiction() {
        if (url.isEmpty()) {
            return Contradiction.of(CheckFields.MONITOR_URL, "is missing", null);
        }
        if (method == Method.HEAD && !contains.isEmpty()) {
            return Contradiction.of(CheckFields.MONITOR_CONTAINS, "needs a body, which HEAD does not ask for", null);
        }
        return certificateDays > 0 && !url.toLowerCase(Locale.ROOT).startsWith("https:")
                ? Contradiction.of(CheckFields.MONITOR_CERTIFICATE_DAYS, "needs an https URL", null)
                : Optional.empty();
    }

    /**
     * When to poll after a poll at that time. A check's polls keep a place in the interval that follows from its UUID,
     * so monitors are spread evenly, and a shard's next owner goes on in the same rhythm.
     */
    public long nextPollMs(UUID check, long lastPollMs) {
        long intervalMs = Millis.ofSeconds(intervalSeconds);
        long earliestMs = lastPollMs + intervalMs / 2;
        return earliestMs + Math.floorMod((check.getLeastSignificantBits() >>> 2) - earliestMs, intervalMs);
    }

    /** What is wrong with a certificate that ends then, if anything. */
    public Optional<String> judgeCertificate(long endMs, long nowMs) {
        return certificateDays > 0
                        && endMs - nowMs < Duration.ofDays(certificateDays).toMillis()
                ? Optional.of("its certificate expires in " + Words.duration(endMs - nowMs) + ", less than "
                        + Words.count(certificateDays, "day"))
                : Optional.empty();
    }
}
