package io.pingwheel.embedded.support;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import java.net.URI;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** Stands between a server and its database on loopback, so that a test can break the link. */
public final class TcpProxy implements AutoCloseable {
    private final NetServer server;
    private final NetClient client = EventLoop.VERTX.createNetClient();
    private final Set<NetSocket> sockets = ConcurrentHashMap.newKeySet();
    private volatile URI target;
    private volatile State state = State.OPEN;
    private volatile Duration delay = Duration.ZERO;

    private volatile long replyBytesMax = Long.MAX_VALUE;

    private enum State {
        OPEN,
        CUT,
        FROZEN
    }

    public TcpProxy(String targetUrl) {
        this(targetUrl, new NetServerOptions());
    }

    /** With options that switch TLS on, it ends TLS for a server that has none. */
    public TcpProxy(String targetUrl, NetServerOptions options) {
        target = URI.create(targetUrl);
        server = EventLoop.run(vertx -> vertx.createNetServer(options)
                .exceptionHandler(failure -> {})
                .connectHandler(this::accept)
                .listen(0, "127.0.0.1"));
    }

    /** The target's URL with this proxy's port. */
    public String url() {
        return target.toString().replace(target.getHost() + ":" + target.getPort(), "127.0.0.1:" + server.actualPort());
    }

    /** How many connections its clients hold open. */
    public long connectionsOpen() {
        return sockets.stream()
                .filter(socket -> socket.localAddress().port() == server.actualPort())
                .count();
    }

    /** Closes every connection, and each new one. */
    public void cut() {
        state = State.CUT;
        Future.join(sockets.stream().map(NetSocket::close).toList())
                .otherwiseEmpty()
                .await();
    }

    /** Closes a connection in the middle of any larger reply, as a client does whose link is too slow for it. */
    public void cutRepliesOver(long bytesMax) {
        replyBytesMax = bytesMax;
    }

    /** Keeps connections open and passes nothing on. */
    public void freeze() {
        state = State.FROZEN;
        sockets.forEach(NetSocket::pause);
    }

    /** Passes everything on this much later, in each direction and in order. */
    public void delay(Duration eachWay) {
        delay = eachWay;
    }

    /** Leads new connections to another server, as an address that has moved does. Open ones stay as they are, even frozen. */
    public void redirect(String targetUrl) {
        target = URI.create(targetUrl);
        state = State.OPEN;
    }

    public void restore() {
        delay = Duration.ZERO;
        state = State.OPEN;
        sockets.forEach(NetSocket::resume);
    }

    @Override
    public void close() {
        cut();
        Future.join(server.close(), client.close()).await();
    }

    private void accept(NetSocket front) {
        front.pause().exceptionHandler(failure -> {});
        if (state == State.CUT) {
            front.close();
            return;
        }
        URI current = target;
        client.connect(current.getPort(), current.getHost())
                .onFailure(failure -> front.close())
                .onSuccess(back -> {
                    AtomicLong replyBytes = new AtomicLong();
                    relay(front, back, request -> {
                        replyBytes.set(0);
                        return true;
                    });
                    relay(back, front, reply -> replyBytes.addAndGet(reply.length()) <= replyBytesMax);
                });
    }

    private void relay(NetSocket from, NetSocket to, Predicate<Buffer> passes) {
        sockets.add(from);
        DelayLine line = new DelayLine();
        from.pause()
                .handler(bytes -> line.add(passes.test(bytes) ? () -> to.write(bytes) : to::close))
                .exceptionHandler(failure -> {})
                .endHandler(ended -> {
                    sockets.remove(from);
                    line.add(to::close);
                });
        if (state == State.CUT) {
            from.close();
        } else if (state == State.OPEN) {
            from.resume();
        }
    }

    /** One direction of a connection. Nothing overtakes what is still held when the delay ends. */
    private final class DelayLine {
        private Future<?> last = Future.succeededFuture();

        void add(Runnable step) {
            long delayMs = delay.toMillis();
            if (delayMs == 0 && last.isComplete()) {
                step.run();
                return;
            }
            Future<?> due = delayMs == 0 ? Future.succeededFuture() : EventLoop.VERTX.timer(delayMs);
            last = last.transform(previous -> due).andThen(elapsed -> step.run());
        }
    }
}
