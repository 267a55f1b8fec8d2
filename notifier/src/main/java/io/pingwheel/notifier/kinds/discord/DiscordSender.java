package io.pingwheel.notifier.kinds.discord;

import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.Future;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sends to one webhook, and follows what Discord says about its rate. */
record DiscordSender(HttpUrl url, ChannelContext context) implements Sender {
    /** A webhook's bucket refills in two seconds. A longer wait is left to the 429 that follows. */
    private static final long PAUSE_MS_MAX = 2500;

    /** The codes for an unknown channel or thread, an unknown webhook and an invalid webhook token. */
    private static final Set<String> GONE_CODES = Set.of("10003", "10015", "50027");

    @Override
    public Future<Outcome> send(Message message) {
        HttpCall call = HttpCall.postJson(url, DiscordPayload.of(message))
                .header("User-Agent", "DiscordBot (" + context.options().site().url() + ", 1)");
        return context.http().send(call).compose(reply -> {
            // Messages go one at a time, so holding back this outcome holds back the next message.
            long pauseMs = pauseMs(reply);
            return pauseMs == 0
                    ? Future.succeededFuture(outcome(reply))
                    : context.vertx().timer(pauseMs).map(outcome(reply));
        });
    }

    static long pauseMs(HttpReply reply) {
        return reply.isSuccess() && "0".equals(reply.headers().get("X-RateLimit-Remaining"))
                ? Math.min(PAUSE_MS_MAX, millis(reply.headers().get("X-RateLimit-Reset-After")))
                : 0;
    }

    private static Outcome outcome(HttpReply reply) {
        String detail = Outcomes.member(reply, "message");
        long waitMs = millis(Outcomes.member(reply, "retry_after"));
        return reply.status() == 429 && waitMs > 0
                ? Outcomes.retryAfter(waitMs, reply, detail)
                : Outcomes.brokenIf(GONE_CODES.contains(Outcomes.member(reply, "code")), reply, detail);
    }

    private static long millis(@Nullable String seconds) {
        return seconds != null && seconds.matches("\\d{1,9}(\\.\\d+)?")
                ? (long) Math.ceil(Double.parseDouble(seconds) * 1000)
                : 0;
    }
}
