package io.pingwheel.control.input;

import io.pingwheel.core.Words;
import io.pingwheel.store.project.LimitException;
import io.vertx.core.Future;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request that was not carried out, and why. Nothing was changed. The API, a form and the project file each show it in their
 * own way, from its kind, field and reason.
 */
public final class Refusal extends RuntimeException {
    private final Kind kind;
    private final String field;
    private final String reason;
    private final transient @Nullable Item item;
    private final long secondsLeft;

    /** What is wrong, as far as a caller would act differently on it. */
    public enum Kind {
        /** A value breaks a rule. */
        INVALID,
        /** The request cannot be understood, or names something that cannot be used. */
        MALFORMED,
        UNAUTHENTICATED,
        FORBIDDEN,
        /** The thing exists, but in another project. */
        OTHER_PROJECT,
        OVER_LIMIT,
        NOT_FOUND,
        /** No check has the unique key. */
        UNKNOWN_KEY,
        /** The thing's present state does not allow it. */
        CONFLICT,
        NOT_PAUSED,
        /** A link or an invitation has been used, or is too old. */
        EXPIRED,
        TOO_LARGE,
        TOO_OFTEN,
        /** A mail relay or an identity provider failed. */
        PROVIDER_FAILED,
        BUSY
    }

    /** The item of a list that a refusal is about, counted from 0. */
    public record Item(String list, int index) {
        @Override
        public String toString() {
            return list + "[" + index + "]";
        }
    }

    /** For a refusal that is about no single field. The reason is a clause in lower case. */
    public Refusal(Kind kind, String reason) {
        this(kind, "", reason);
    }

    /** The field is a path such as {@code monitor.url}, and the reason continues it, as in {@code is too long}. */
    public Refusal(Kind kind, String field, String reason) {
        this(kind, field, reason, null, 0);
    }

    private Refusal(Kind kind, String field, String reason, @Nullable Item item, long secondsLeft) {
        super(null, null, false, false);
        this.kind = kind;
        this.field = field;
        this.reason = reason;
        this.item = item;
        this.secondsLeft = secondsLeft;
    }

    public static Refusal invalid(String field, String reason) {
        return new Refusal(Kind.INVALID, field, reason);
    }

    public static Refusal invalid(String reason) {
        return new Refusal(Kind.INVALID, reason);
    }

    /** For an attempt that a rate limit has stopped. */
    public static Refusal tooOften(long secondsLeft) {
        String reason = "too many attempts. Try again in " + Words.count((secondsLeft + 59) / 60, "minute");
        return new Refusal(Kind.TOO_OFTEN, "", reason, null, secondsLeft);
    }

    public static Refusal notFound() {
        return new Refusal(Kind.NOT_FOUND, "not found");
    }

    /** Turns a project's limit into a refusal, and leaves any other failure as it is. */
    public static <T> Future<T> refuseAtLimit(Throwable failure) {
        return Future.failedFuture(
                failure instanceof LimitException
                        ? new Refusal(Kind.OVER_LIMIT, String.valueOf(failure.getMessage()))
                        : failure);
    }

    /** The same refusal, of one item in a list. */
    public Refusal within(String list, int index) {
        return new Refusal(kind, field, reason, new Item(list, index), secondsLeft);
    }

    public Kind kind() {
        return kind;
    }

    /** Empty if the refusal is about no single field. */
    public String field() {
        return field;
    }

    public String reason() {
        return reason;
    }

    /** For {@link Kind#TOO_OFTEN}, how long it is until the next attempt is allowed. */
    public long secondsLeft() {
        return secondsLeft;
    }

    public Optional<Item> item() {
        return Optional.ofNullable(item);
    }

    /** The field and the reason, as in {@code name is too long}. */
    public String clause() {
        return field.isEmpty() ? reason : field + " " + reason;
    }

    @Override
    public String getMessage() {
        return item == null ? clause() : item + ": " + clause();
    }
}
