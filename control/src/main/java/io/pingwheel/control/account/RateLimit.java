package io.pingwheel.control.account;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.account.RateLimitCounters;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;

/** How often a thing may be tried. Attempts are counted in PostgreSQL before the work, so a limit holds across replicas. */
enum RateLimit {
    CLIENT(50, 10),
    PASSWORD_FROM_CLIENT(5, 5),
    PASSWORD_FROM_STRANGERS(20, 5),
    PASSWORD_FROM_KNOWN_BROWSER(10, 5),
    PASSWORD_WHILE_SIGNED_IN(10, 5),
    CODE(5, 15),
    REQUEST_FROM_CLIENT(20, 60),
    MAIL_TO_ADDRESS(3, 60);

    private static final int IPV6_NETWORK_BYTES = 8;

    private final int attemptsMax;
    private final Duration window;

    /** A limit, for one account, client or browser. */
    record Counter(RateLimit limit, String key) {}

    RateLimit(int attemptsMax, int windowMinutes) {
        this.attemptsMax = attemptsMax;
        window = Duration.ofMinutes(windowMinutes);
    }

    /** A client is counted by its address, or for IPv6 by its /64, because one person usually has all of that. */
    static String network(InetAddress client) {
        byte[] address = client.getAddress();
        return HexFormat.of().formatHex(address, 0, Math.min(address.length, IPV6_NETWORK_BYTES));
    }

    /** Counts in order and fails at the first limit that is passed, so that a refused client uses up no later one. */
    static Future<Void> count(Sql sql, List<Counter> counters) {
        Future<Void> counted = Future.succeededFuture();
        for (Counter counter : counters) {
            counted = counted.compose(earlier -> RateLimitCounters.add(sql, counter.key(), counter.limit().window))
                    .compose(count -> count.attempts() > counter.limit().attemptsMax
                            ? Future.failedFuture(Refusal.tooOften(count.secondsLeft()))
                            : Future.succeededFuture());
        }
        return counted;
    }

    /** Counts an attempt, makes it, and takes it back if it succeeds, so that only failures use up the limits. */
    static <T> Future<T> countFailure(Sql sql, List<Counter> counters, Supplier<Future<T>> attempt) {
        return count(sql, counters).compose(allowed -> attempt.get()).compose(result -> Future.all(counters.stream()
                        .map(counter -> RateLimitCounters.refund(sql, counter.key()))
                        .toList())
                .map(result));
    }

    /** Checks a password or a code, and refuses its field if it is wrong. */
    static Future<Void> guess(Sql sql, List<Counter> counters, String field, Supplier<Future<Boolean>> isRight) {
        return countFailure(sql, counters, () -> isRight.get()
                .compose(right -> right
                        ? Future.succeededFuture()
                        : Future.failedFuture(new Refusal(Refusal.Kind.UNAUTHENTICATED, field, "is wrong"))));
    }

    Counter of(Object subject) {
        return new Counter(this, name() + " " + subject);
    }
}
