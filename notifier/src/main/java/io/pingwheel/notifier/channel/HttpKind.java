package io.pingwheel.notifier.channel;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.core.net.PercentEncoding;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A kind of channel that sends each message as one HTTP request. */
public abstract class HttpKind extends AbstractKind {
    protected HttpKind(String name, String title, Rate rate, Field... fields) {
        super(name, title, rate, fields);
    }

    protected abstract HttpCall call(ChannelConfig config, Message message);

    protected abstract Outcome outcome(HttpReply reply);

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        return message -> context.http().send(call(config, message)).map(this::outcome);
    }

    protected static HttpCall postForm(HttpUrl url, Map<String, String> fields) {
        String body = fields.entrySet().stream()
                .map(field -> PercentEncoding.encode(field.getKey()) + "=" + PercentEncoding.encode(field.getValue()))
                .collect(Collectors.joining("&"));
        return HttpCall.of(HttpMethod.POST, url, Buffer.buffer(body))
                .header("Content-Type", "application/x-www-form-urlencoded");
    }

    /** A member of the object under {@code error} in the reply, as text, or empty. */
    protected static String errorMember(HttpReply reply, String member) {
        return Outcomes.json(reply).getValue("error") instanceof JsonObject error
                ? Objects.toString(error.getValue(member), "")
                : "";
    }

    /** Gives the default outcome, but takes the delay of a 429 from a number in the reply's body if there is one. */
    protected static Outcome withDelay(HttpReply reply, String detail, String member, Duration unit) {
        if (reply.status() == 429
                && Outcomes.json(reply).getValue(member) instanceof Number delay
                && delay.doubleValue() > 0) {
            return Outcomes.retryAfter((long) Math.ceil(delay.doubleValue() * unit.toMillis()), reply, detail);
        }
        return Outcomes.of(reply, detail);
    }
}
