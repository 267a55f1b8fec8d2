package io.pingwheel.store.outbound;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.IpAddresses;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * Turns a host into the addresses that may be connected to. Callers connect to one of these and never to the name, so a
 * name that changes its answer cannot get past the guard. It belongs to one event loop.
 */
public final class GuardedResolver {
    private static final String HINT = "; PINGWHEEL_ALLOW_PRIVATE_TARGETS can allow it";
    private static final int THREADS = 16;
    private static final int HOSTS_MAX = 10_000;

    private final AddressGuard guard;
    private final Function<String, Future<List<InetAddress>>> dns;

    /** Requests to one host share a lookup, so a slow name takes up one thread and not all. */
    private final Cache<String, Future<List<InetAddress>>> lookups = Caffeine.newBuilder()
            .maximumSize(HOSTS_MAX)
            .expireAfterWrite(Duration.ofSeconds(5))
            .executor(Runnable::run)
            .build();

    public GuardedResolver(AddressGuard guard, Function<String, Future<List<InetAddress>>> dns) {
        this.guard = guard;
        this.dns = dns;
    }

    /** Uses the operating system's resolver, which also knows its hosts file and search domains. */
    public static GuardedResolver system(Vertx vertx, AddressGuard guard) {
        WorkerExecutor threads = vertx.createSharedWorkerExecutor("pingwheel-dns", THREADS);
        return new GuardedResolver(
                guard, host -> threads.executeBlocking(() -> List.of(InetAddress.getAllByName(host)), false));
    }

    /** Throws {@link IllegalArgumentException} for a literal address, or {@code localhost}, that is forbidden. */
    public static void requireAllowed(String host, AddressGuard guard) {
        InetAddress literal = host.equals("localhost") ? InetAddress.getLoopbackAddress() : IpAddresses.parse(host);
        if (literal != null && !guard.allows(literal)) {
            throw new IllegalArgumentException("points at a private address" + HINT);
        }
    }

    /** Gives at least one address, or fails with {@link OutboundException}. */
    public Future<List<InetAddress>> resolve(String host) {
        InetAddress literal = IpAddresses.parse(host);
        Future<List<InetAddress>> all =
                literal == null ? lookups.get(host, dns) : Future.succeededFuture(List.of(literal));
        return all.transform(result -> {
            if (result.failed()) {
                return Future.failedFuture(new OutboundException.UnknownHost(host));
            }
            List<InetAddress> allowed =
                    result.result().stream().filter(guard::allows).toList();
            return allowed.isEmpty()
                    ? Future.failedFuture(new OutboundException(host + " is a private address" + HINT))
                    : Future.succeededFuture(allowed);
        });
    }
}
