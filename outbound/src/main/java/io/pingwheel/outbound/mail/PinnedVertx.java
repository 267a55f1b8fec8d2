package io.pingwheel.outbound.mail;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.SocketAddress;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A Vert.x whose TCP connections go to given addresses. The mail client has one setting for both the host to look up
 * and the name to verify, and a second lookup could get past the address guard.
 */
final class PinnedVertx {
    private PinnedVertx() {}

    static Vertx of(Vertx vertx, NetClient client, List<SocketAddress> servers) {
        NetClient pinned = overriding(NetClient.class, client, "connect", () -> connect(client, servers));
        return overriding(Vertx.class, vertx, "createNetClient", () -> pinned);
    }

    private static Future<NetSocket> connect(NetClient client, List<SocketAddress> servers) {
        Future<NetSocket> first = client.connect(servers.get(0));
        return servers.size() == 1
                ? first
                : first.recover(failure -> connect(client, servers.subList(1, servers.size())));
    }

    private static <T> T overriding(Class<T> type, T original, String methodName, Supplier<Object> result) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals(methodName) ? result.get() : method.invoke(original, arguments);
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNullElse(e.getCause(), e);
                    }
                }));
    }
}
