package io.pingwheel.notifier.channel;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** A kind that says each message in one HTTP request, at a rate that does not depend on its settings. */
public abstract class HttpKind implements ChannelKind {
    private final String name;
    private final String title;
    private final Rate rate;
    private final List<Field> fields;

    protected HttpKind(String name, String title, Rate rate, Field... fields) {
        this.name = name;
        this.title = title;
        this.rate = rate;
        this.fields = List.of(fields);
    }

    protected abstract HttpCall call(ChannelConfig config, Message message);

    protected abstract Outcome outcome(HttpReply reply);

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final String title() {
        return title;
    }

    @Override
    public final List<Field> fields() {
        return fields;
    }

    @Override
    public final Rate rate(ChannelConfig config) {
        return rate;
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        return message -> context.http().send(call(config, message)).map(this::outcome);
    }

    /** A member of the object under {@code error} in the reply, as text, or empty. */
    protected static String errorMember(HttpReply reply, String member) {
        return Outcomes.json(reply).getValue("error") instanceof JsonObject error
                ? Objects.toString(error.getValue(member), "")
                : "";
    }

    /** The usual outcome, with the delay of a 429 taken from a number in the reply's body if there is one. */
    protected static Outcome withDelay(HttpReply reply, String detail, String member, Duration unit) {
        if (reply.status() == 429
                && Outcomes.json(reply).getValue(member) instanceof Number delay
                && delay.doubleValue() > 0) {
            return Outcomes.retryAfter((long) Math.ceil(delay.doubleValue() * unit.toMillis()), reply, detail);
        }
        return Outcomes.of(reply, detail);
    }
}
