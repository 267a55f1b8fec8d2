package io.pingwheel.outbound;

import io.vertx.core.Future;
import java.net.InetAddress;
import java.util.List;

/** The search for a host's addresses. It may first have to wait for its turn, which says nothing about the host. */
public final class Lookup {
    private final Future<Void> begun;
    private final Future<List<InetAddress>> addresses;

    Lookup(Future<Void> begun, Future<List<InetAddress>> addresses) {
        this.begun = begun;
        this.addresses = addresses;
    }

    static Lookup atOnce(Future<List<InetAddress>> addresses) {
        return new Lookup(Future.succeededFuture(), addresses);
    }

    /** Succeeds when the waiting is over. It fails if too many of the project's names wait already. */
    public Future<Void> begun() {
        return begun;
    }

    Future<List<InetAddress>> addresses() {
        return addresses;
    }
}
