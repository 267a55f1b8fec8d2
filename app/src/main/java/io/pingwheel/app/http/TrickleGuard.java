package io.pingwheel.app.http;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Closes a connection that keeps sending, slower than the {@link RequestPace}, without getting as far as a reply. It sees raw
 * bytes, so it treats a request's line, headers and body alike.
 */
final class TrickleGuard extends ChannelDuplexHandler {
    private final RequestPace pace;
    private long beganNanos;
    private long unansweredBytes;
    private @Nullable ScheduledFuture<?> nextLook;

    TrickleGuard(RequestPace pace) {
        this.pace = pace;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof ByteBuf bytes) {
            if (unansweredBytes == 0) {
                beganNanos = System.nanoTime();
            }
            unansweredBytes += bytes.readableBytes();
            if (nextLook == null) {
                look(context);
            }
        }
        context.fireChannelRead(message);
    }

    @Override
    // The caller owns the promise, and handles its result.
    @SuppressWarnings("FutureReturnValueIgnored")
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        unansweredBytes = 0;
        context.write(message, promise);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        if (nextLook != null) {
            nextLook.cancel(false);
        }
    }

    // Nothing has to wait for the close.
    @SuppressWarnings("FutureReturnValueIgnored")
    private void look(ChannelHandlerContext context) {
        long leftNanos = pace.leftNanos(beganNanos, unansweredBytes);
        if (unansweredBytes == 0) {
            nextLook = null;
        } else if (leftNanos <= 0) {
            context.close();
        } else {
            long delayNanos = Math.min(leftNanos, pace.grace().toNanos());
            nextLook = context.executor().schedule(() -> look(context), delayNanos, TimeUnit.NANOSECONDS);
        }
    }
}
