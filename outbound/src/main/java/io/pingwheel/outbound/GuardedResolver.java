package io.pingwheel.outbound;

import com.github.benmanes.caffeine.cache.Ticker;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.IpAddresses;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.net.InetAddress;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Turns a host into the addresses that may be connected to. Callers connect to one of these and never to the name, so a
 * name that changes its answer cannot get past the guard. It belongs to one event loop.
 */
public final class GuardedResolver {
    private static final String HINT = "; PINGWHEEL_ALLOW_PRIVATE_TARGETS can allow it";

    /** Stands for the installation itself, as in the watchdog's requests. No project has this id. */
    private static final long NO_PROJECT = 0;

    private final AddressGuard guard;
    private final BiFunction<Long, String, Lookup> lookups;
    private final long projectId;

    /** Asks the given function at once, for each request. */
    public GuardedResolver(AddressGuard guard, Function<String, Future<List<InetAddress>>> dns) {
        this(guard, (project, host) -> Lookup.atOnce(dns.apply(host)), NO_PROJECT);
    }

    private GuardedResolver(AddressGuard guard, BiFunction<Long, String, Lookup> lookups, long projectId) {
        this.guard = guard;
        this.lookups = lookups;
        this.projectId = projectId;
    }

    /** Uses the operating system's resolver, which also knows its hosts file and search domains. */
    public static GuardedResolver system(Vertx vertx, AddressGuard guard) {
        return queued(guard, host -> SystemResolver.lookUp(vertx, host));
    }

    /** Shares a function that may be slow between projects. */
    public static GuardedResolver queued(AddressGuard guard, Function<String, Future<List<InetAddress>>> dns) {
        return new GuardedResolver(guard, new LookupQueue(dns, Ticker.systemTicker())::lookUp, NO_PROJECT);
    }

    /** The same resolver, whose lookups count towards the project's share. */
    public GuardedResolver forProject(long otherProjectId) {
        return new GuardedResolver(guard, lookups, otherProjectId);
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
        return lookUp(host).addresses();
    }

    Lookup lookUp(String host) {
        InetAddress literal = IpAddresses.parse(host);
        Lookup all = literal == null
                ? lookups.apply(projectId, host)
                : Lookup.atOnce(Future.succeededFuture(List.of(literal)));
        return new Lookup(all.begun(), all.addresses().transform(result -> allowed(host, result)));
    }

    private Future<List<InetAddress>> allowed(String host, AsyncResult<List<InetAddress>> result) {
        if (result.failed()) {
            return Future.failedFuture(
                    result.cause() instanceof OutboundException
                            ? result.cause()
                            : new OutboundException.UnknownHost(host));
        }
        List<InetAddress> allowed =
                result.result().stream().filter(guard::allows).toList();
        return allowed.isEmpty()
                ? Future.failedFuture(new OutboundException(host + " is a private address" + HINT))
                : Future.succeededFuture(allowed);
    }
}
