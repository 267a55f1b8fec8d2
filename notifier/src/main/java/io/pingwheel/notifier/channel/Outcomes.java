package io.pingwheel.notifier.channel;

import io.pingwheel.store.outbound.HttpReply;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What an HTTP reply means, where a provider has no rule of its own. */
public final class Outcomes {
    private static final long TOO_MANY_REQUESTS_WAIT_MS = 1000;

    private Outcomes() {}

    /**
     * Success for 2xx; broken for 401, 403, 404 and 410; rejected for 400, 413 and 422; else retry. When in doubt an
     * alert is kept.
     *
     * @param detail the provider's own error code or text, or empty
     */
    public static Outcome of(HttpReply reply, String detail) {
        return switch (reply.status()) {
            case 401, 403, 404, 410 -> new Outcome.Broken(reason(reply, detail));
            case 400, 413, 422 -> new Outcome.Rejected(reason(reply, detail));
            default -> reply.isSuccess() ? Outcome.DELIVERED : retry(reply, detail);
        };
    }

    /** A retry that honours {@code Retry-After}. */
    public static Outcome retry(HttpReply reply, String detail) {
        long waitMs = retryAfterMs(reply.headers().get("Retry-After"), System.currentTimeMillis());
        return new Outcome.Retry(
                reason(reply, detail), reply.status() == 429 && waitMs == 0 ? TOO_MANY_REQUESTS_WAIT_MS : waitMs);
    }

    /** For example {@code HTTP 404: no_service}. */
    public static String reason(HttpReply reply, String detail) {
        String shown = reply.status() / 100 == 3 ? "a redirect, which is not followed" : detail.strip();
        return "HTTP " + reply.status() + (shown.isEmpty() ? "" : ": " + shown);
    }

    /** The reply's JSON object, or an empty one. */
    public static JsonObject json(HttpReply reply) {
        try {
            return Json.decodeValue(reply.body()) instanceof JsonObject object ? object : new JsonObject();
        } catch (DecodeException e) {
            return new JsonObject();
        }
    }

    /** A member of the reply's JSON object as text, or empty. */
    public static String member(HttpReply reply, String name) {
        return Objects.toString(json(reply).getValue(name), "");
    }

    /** Reads seconds or an HTTP date, and gives 0 for anything else. */
    static long retryAfterMs(@Nullable String header, long nowMs) {
        String text = header == null ? "" : header.strip();
        if (text.matches("\\d{1,12}(\\.\\d+)?")) {
            return (long) Math.ceil(Double.parseDouble(text) * 1000);
        }
        try {
            return Math.max(
                    0,
                    ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant()
                                    .toEpochMilli()
                            - nowMs);
        } catch (DateTimeParseException e) {
            return 0;
        }
    }
}
