package io.pingwheel.ingest.smtp;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.SocketAddress;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Carries out a {@link SmtpSession}'s steps on a socket. It reads only while nothing is pending and the client takes its
 * replies, so what a client sends ahead waits in the network.
 */
final class SmtpConnection {
    /** How long a last reply may wait for a client that does not read. */
    private static final long LAST_REPLY_MS_MAX = 1000;

    private final Vertx vertx;
    private final NetSocket socket;
    private final SmtpSession session;
    private final MailPings mailPings;
    private final String peer;
    private final Consumer<SmtpConnection> onEnd;

    /** Replies to pipelined commands leave in one write. */
    private final StringBuilder replies = new StringBuilder();

    private State state = State.READING;
    private boolean disconnected;

    private enum State {
        READING,
        WAITING,
        SHAKING_HANDS,
        ENDED
    }

    SmtpConnection(
            Vertx vertx, NetSocket socket, SmtpSession session, MailPings mailPings, Consumer<SmtpConnection> onEnd) {
        this.vertx = vertx;
        this.socket = socket;
        this.session = session;
        this.mailPings = mailPings;
        this.onEnd = onEnd;
        SocketAddress address = socket.remoteAddress();
        peer = address == null ? "" : Objects.requireNonNullElse(address.hostAddress(), "");
    }

    static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    void start() {
        socket.handler(this::receive);
        socket.drainHandler(drained -> advance());
        socket.exceptionHandler(clientFault -> hangUp());
        // The end handler runs after all input, so a script that hangs up without reading the replies still pings.
        socket.endHandler(ended -> end());
        socket.closeHandler(closed -> {
            disconnected = true;
            advance();
        });
        socket.shutdownHandler(timeLeft -> {
            session.stop();
            vertx.setTimer(Math.max(1, timeLeft.toMillis() - LAST_REPLY_MS_MAX), timer -> close(SmtpReply.STOPPING));
            advance();
        });
        socket.write(session.greeting());
    }

    void closeIfOverdue(long nowMs) {
        if (state != State.WAITING) {
            session.overdue(nowMs).ifPresent(this::close);
        }
    }

    private void receive(Buffer bytes) {
        if (state == State.READING || state == State.WAITING) {
            session.receive(bytes.getBytes(), nowMs());
            advance();
        }
    }

    private void advance() {
        while (state == State.READING) {
            SmtpStep step = session.next();
            if (step instanceof SmtpStep.Send send) {
                replies.append(send.text());
            } else if (step instanceof SmtpStep.Find find) {
                replyWith(mailPings.find(find.mailbox()).map(session::found));
            } else if (step instanceof SmtpStep.Deliver deliver) {
                replyWith(mailPings.deliver(deliver.message(), peer));
            } else if (step instanceof SmtpStep.Close close) {
                close(close.reply());
            } else if (step instanceof SmtpStep.StartTls) {
                startTls();
            } else {
                read();
                return;
            }
        }
    }

    private void read() {
        if (!replies.isEmpty()) {
            socket.write(takeReplies());
        }
        if (!disconnected && socket.writeQueueFull()) {
            socket.pause();
        } else {
            socket.resume();
        }
    }

    private void replyWith(Future<SmtpReply> reply) {
        if (reply.succeeded()) {
            replies.append(reply.result().line());
            return;
        }
        state = State.WAITING;
        socket.pause();
        reply.onSuccess(result -> {
            if (state == State.WAITING) {
                replies.append(result.line());
                state = State.READING;
                advance();
            }
        });
    }

    private void startTls() {
        state = State.SHAKING_HANDS;
        replies.append(SmtpReply.START_TLS.line());
        // Resuming delivers any clear text that is still queued, which is dropped in this state.
        socket.resume();
        socket.upgradeToSsl(takeReplies()).onComplete(handshake -> {
            if (handshake.failed()) {
                end();
                hangUp();
            } else if (state == State.SHAKING_HANDS) {
                state = State.READING;
                advance();
            }
        });
    }

    private void close(SmtpReply reply) {
        if (state != State.ENDED) {
            session.closing(reply);
            end();
            replies.append(reply.line());
            socket.write(takeReplies())
                    .timeout(LAST_REPLY_MS_MAX, TimeUnit.MILLISECONDS)
                    .onComplete(writtenOrNot -> hangUp());
            socket.resume();
        }
    }

    /** Vert.x's own close leaves a socket that has a shutdown handler open, so this closes the channel beneath it. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do, whatever its outcome.
    private void hangUp() {
        ((NetSocketInternal) socket).channelHandlerContext().close();
    }

    private void end() {
        if (state != State.ENDED) {
            state = State.ENDED;
            session.reset();
            onEnd.accept(this);
        }
    }

    private Buffer takeReplies() {
        Buffer bytes = Buffer.buffer(replies.toString());
        replies.setLength(0);
        return bytes;
    }
}
