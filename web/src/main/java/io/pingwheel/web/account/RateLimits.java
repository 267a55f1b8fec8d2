package io.pingwheel.web.account;

import static java.util.Objects.requireNonNull;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Words;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.core.net.Forwarding;
import io.pingwheel.core.net.IpAddresses;
import io.pingwheel.store.account.RateLimitCounters;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;

/** Rate limits, counted in PostgreSQL before the work that they guard, so that they hold across replicas. */
final class RateLimits {
    private static final int IPV6_NETWORK_BYTES = 8;

    private final Sql sql;
    private final List<AddressRange> trustedProxies;

    /** How often a thing may be tried. */
    enum Limit {
        CLIENT(50, 10),
        PASSWORD_FROM_CLIENT(5, 5),
        PASSWORD_FROM_STRANGERS(20, 5),
        PASSWORD_FROM_KNOWN_BROWSER(10, 5),
        PASSWORD_WHILE_SIGNED_IN(10, 5),
        CODE(5, 15),
        REQUEST_FROM_CLIENT(20, 60),
        MAIL_TO_ADDRESS(3, 60);

        private final int attemptsMax;
        private final Duration window;

        Limit(int attemptsMax, int windowMinutes) {
            this.attemptsMax = attemptsMax;
            window = Duration.ofMinutes(windowMinutes);
        }

        Counter of(Object subject) {
            return new Counter(this, name() + " " + subject);
        }
    }

    /** A limit, for one account, client or browser. */
    record Counter(Limit limit, String key) {}

    RateLimits(Control control) {
        sql = control.context().database();
        trustedProxies = control.options().accounts().trustedProxies();
    }

    /** Shows a form again, as a 429 if a limit refused it. */
    static Future<Void> show(PageRequest visit, String template, Object view) {
        return visit.http().response().headers().contains(HttpHeaders.RETRY_AFTER)
                ? visit.show(429, template, view)
                : visit.show(template, view);
    }

    /** The client's address, or for IPv6 its /64, which one person usually has whole. */
    String client(PageRequest visit) {
        HttpServerRequest request = visit.http().request();
        InetAddress peer =
                IpAddresses.parse(request.remoteAddress().hostAddress().replaceFirst("%.*", ""));
        String forwardedFor = String.join(",", request.headers().getAll("X-Forwarded-For"));
        byte[] address = Forwarding.vouchedClient(requireNonNull(peer), forwardedFor, trustedProxies)
                .getAddress();
        return HexFormat.of().formatHex(address, 0, Math.min(address.length, IPV6_NETWORK_BYTES));
    }

    /** Counts in order and fails at the first limit that is passed, so that a refused client uses up no later one. */
    Future<Void> count(PageRequest visit, List<Counter> counters) {
        Future<Void> counted = Future.succeededFuture();
        for (Counter counter : counters) {
            counted = counted.compose(earlier -> RateLimitCounters.add(sql, counter.key(), counter.limit().window))
                    .compose(count -> count.attempts() > counter.limit().attemptsMax
                            ? Future.failedFuture(refuse(visit, count.secondsLeft()))
                            : Future.succeededFuture());
        }
        return counted;
    }

    /** Counts a guess, checks it, and takes it back if it was right. */
    Future<Boolean> guess(PageRequest visit, List<Counter> counters, Supplier<Future<Boolean>> isRight) {
        return count(visit, counters)
                .compose(allowed -> isRight.get())
                .compose(right -> right ? refund(counters).map(true) : Future.succeededFuture(false));
    }

    Future<?> refund(List<Counter> counters) {
        return Future.all(counters.stream()
                .map(counter -> RateLimitCounters.refund(sql, counter.key()))
                .toList());
    }

    private static Refusal refuse(PageRequest visit, long seconds) {
        visit.http().response().putHeader(HttpHeaders.RETRY_AFTER, String.valueOf(seconds));
        return new Refusal(
                Refusal.Kind.TOO_OFTEN,
                "too many attempts. Try again in " + Words.count((seconds + 59) / 60, "minute"));
    }
}
