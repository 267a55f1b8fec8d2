package io.pingwheel.app.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ServerChannel;
import io.vertx.core.transport.Transport;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The best transport that the system has, with limits on the connections to the HTTP port.
 *
 * <p>Vert.x shows a connection only once its first request's headers are complete, since that request may switch to
 * HTTP/2. The transport is the one place that sees a client who never gets that far.
 */
public final class GuardedTransport implements Transport {
    private final Transport best;
    private final int port;
    private final int connectionsMax;
    private final RequestPace pace;
    private final Runnable onRefusal;
    private final AtomicInteger connections = new AtomicInteger();

    /** {@code onRefusal} is told of each connection that is one too many. */
    public GuardedTransport(int port, int connectionsMax, RequestPace pace, Runnable onRefusal) {
        this.onRefusal = onRefusal;
        this.port = port;
        this.connectionsMax = connectionsMax;
        this.pace = pace;
        best = Transport.EPOLL != null && Transport.EPOLL.available() ? Transport.EPOLL : Transport.NIO;
    }

    @Override
    public String name() {
        return best.name();
    }

    @Override
    public boolean available() {
        return true;
    }

    @Override
    public @Nullable Throwable unavailabilityCause() {
        return null;
    }

    @Override
    public io.vertx.core.spi.transport.Transport implementation() {
        Class<io.vertx.core.spi.transport.Transport> type = io.vertx.core.spi.transport.Transport.class;
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> forward(method, arguments)));
    }

    private Object forward(Method method, Object[] arguments) throws Throwable {
        try {
            Object result = method.invoke(best.implementation(), arguments);
            return method.getName().equals("serverChannelFactory") ? guarded((ChannelFactory<?>) result) : result;
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    private ChannelFactory<ServerChannel> guarded(ChannelFactory<?> factory) {
        return () -> {
            ServerChannel listener = (ServerChannel) factory.newChannel();
            listener.pipeline().addLast(new Acceptor());
            return listener;
        };
    }

    private final class Acceptor extends ChannelInboundHandlerAdapter {
        @Override
        // The result is the future that the listener was added to, so ignoring it loses nothing.
        @SuppressWarnings("FutureReturnValueIgnored")
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (context.channel().localAddress() instanceof InetSocketAddress local
                    && local.getPort() == port
                    && message instanceof Channel accepted) {
                if (connections.get() >= connectionsMax) {
                    onRefusal.run();
                    accepted.unsafe().closeForcibly();
                    return;
                }
                connections.incrementAndGet();
                accepted.closeFuture().addListener(closed -> connections.decrementAndGet());
                accepted.pipeline().addFirst(new TrickleGuard(pace));
            }
            context.fireChannelRead(message);
        }
    }
}
