package io.pingwheel.notifier.channel;

import io.pingwheel.outbound.HttpReply;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an HTTP reply means, where a provider has no rule of its own. */
public final class Outcomes {
    private static final long TOO_MANY_REQUESTS_WAIT_MS = 1000;
    private static final long TOO_MANY_REQUESTS_WAIT_MS_MAX =
            Duration.ofHours(1).toMillis();

    /** A maintenance page may name a delay of hours and be gone in a minute. */
    private static final long WAIT_MS_MAX = Duration.ofMinutes(2).toMillis();

    private static final Pattern PAGE_TAG =
            Pattern.compile("(?i)<(!doctype\\s+html|html|head|body|title|meta|script)\\b");

    private Outcomes() {}

    /**
     * A 2xx is delivered unless the reply is a web page, a 400, 413 or 422 is rejected, and anything else is retried. No status
     * alone breaks a channel, since a proxy, or a provider whose database is in trouble, may answer with any status.
     *
     * @param detail the provider's own error code or text, or empty
     */
    public static Outcome of(HttpReply reply, String detail) {
        if (reply.isSuccess()) {
            return isWebPage(reply)
                    ? retry(reply, "a web page came instead of the provider's answer")
                    : Outcome.DELIVERED;
        }
        return switch (reply.status()) {
            case 400, 413, 422 -> new Outcome.Rejected(reason(reply, detail));
            default -> retry(reply, detail);
        };
    }

    /**
     * Like {@link #of}, but the channel is broken if the provider says that the destination is gone. That is believed only in a
     * 4xx other than 429, since other statuses mean that the provider is overloaded or failing.
     *
     * @param gone whether the reply holds the provider's own code for a destination that is gone
     */
    public static Outcome brokenIf(boolean gone, HttpReply reply, String detail) {
        return gone && reply.status() / 100 == 4 && reply.status() != 429
                ? new Outcome.Broken(reason(reply, detail))
                : of(reply, detail);
    }

    /** A retry that honours {@code Retry-After}. */
    public static Outcome retry(HttpReply reply, String detail) {
        long waitMs = retryAfterMs(reply.headers().get("Retry-After"), System.currentTimeMillis());
        return retryAfter(reply.status() == 429 && waitMs == 0 ? TOO_MANY_REQUESTS_WAIT_MS : waitMs, reply, detail);
    }

    /** A retry after the delay that the provider asks for, up to an hour for a 429 and two minutes for the rest. */
    public static Outcome retryAfter(long waitMs, HttpReply reply, String detail) {
        return new Outcome.Retry(
                reason(reply, detail),
                Math.min(waitMs, reply.status() == 429 ? TOO_MANY_REQUESTS_WAIT_MS_MAX : WAIT_MS_MAX));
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

    /** The content type is not enough, because many servers label a plain "ok" as HTML. */
    private static boolean isWebPage(HttpReply reply) {
        String body = reply.body().toString().replace("\uFEFF", "").strip();
        String type = Objects.toString(reply.headers().get("Content-Type"), "");
        return body.startsWith("<")
                && (type.matches("(?i)text/html.*") || PAGE_TAG.matcher(body).find());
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
