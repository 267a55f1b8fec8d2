package io.pingwheel.notifier.kinds.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Picks the request for a message's event, looks up what its template needs, and sends it. */
final class WebhookSender implements Sender {
    private static final Set<Integer> CONTENT_REFUSED = Set.of(400, 413, 422);

    private final Optional<RequestTemplate> common;
    private final Optional<RequestTemplate> down;
    private final Optional<RequestTemplate> up;
    private final Signer signer;
    private final ChannelContext context;

    WebhookSender(ChannelConfig config, Signer signer, ChannelContext context) {
        common = RequestFields.COMMON.read(config);
        down = RequestFields.DOWN.read(config);
        up = RequestFields.UP.read(config);
        this.signer = signer;
        this.context = context;
    }

    @Override
    public Future<Outcome> send(Message message) {
        return templateFor(message.topic())
                .map(template -> values(template, message).compose(values -> deliver(template, values)))
                .orElseGet(() -> Future.succeededFuture(Outcome.SKIPPED));
    }

    private Optional<RequestTemplate> templateFor(Message.Topic topic) {
        if (topic instanceof Message.OfCheck check) {
            return switch (check.alert().event()) {
                case DOWN -> down;
                case UP -> up;
                default -> common;
            };
        }
        return topic instanceof Message.Trial ? templateForTrial() : common;
    }

    /** A test uses the least alarming request, but prefers one with the user's own body over one with the default payload. */
    private Optional<RequestTemplate> templateForTrial() {
        return Stream.of(common, up, down)
                .flatMap(Optional::stream)
                .min(Comparator.comparing(RequestTemplate::sendsDefaultPayload));
    }

    /** A lookup that finds nothing, or fails, must not hold up the alert. */
    private Future<Placeholders> values(RequestTemplate template, Message message) {
        Placeholders known = Placeholders.of(message);
        if (!template.needsCheck() || !(message.topic() instanceof Message.OfCheck topic)) {
            return Future.succeededFuture(known);
        }
        return context.check(topic.uuid())
                .compose(check -> {
                    Future<Optional<Buffer>> body = template.needsPingBody() && check.isPresent()
                            ? context.body(check.get(), topic.alert().pingNumber())
                            : Future.succeededFuture(Optional.empty());
                    return body.map(kept -> new Placeholders(
                            message,
                            check.map(context.options().checkJson()),
                            kept.map(bytes -> bytes.toString(UTF_8)).orElse(message.output())));
                })
                .otherwise(known);
    }

    /** The output or the description can break a template's JSON or a size limit. The alert is then sent without them. */
    private Future<Outcome> deliver(RequestTemplate template, Placeholders values) {
        HttpCall call =
                signer.sign(template.fill(values), values.message().id().toString(), System.currentTimeMillis());
        return context.http().send(call).compose(reply -> {
            Optional<Placeholders> plainer =
                    CONTENT_REFUSED.contains(reply.status()) ? plainerBody(template, values) : Optional.empty();
            return plainer.map(other -> deliver(template, other))
                    .orElseGet(() -> Future.succeededFuture(outcome(call, reply)));
        });
    }

    /** The next plainer values that make a difference to the template's body. */
    private static Optional<Placeholders> plainerBody(RequestTemplate template, Placeholders values) {
        return values.plainer()
                .flatMap(plainer -> template.fill(plainer)
                                .body()
                                .equals(template.fill(values).body())
                        ? plainerBody(template, plainer)
                        : Optional.of(plainer));
    }

    /**
     * The receiver can be any program behind any proxy, so a 2xx counts whatever its body. Only a 410 is final: it is how
     * a receiver unsubscribes in Standard Webhooks, and no proxy sends it unless told to.
     */
    private static Outcome outcome(HttpCall call, HttpReply reply) {
        if (reply.status() == 410) {
            return new Outcome.Broken(Outcomes.reason(reply, ""));
        }
        return reply.isSuccess() || Redirects.confirmsDelivery(call, reply)
                ? Outcome.DELIVERED
                : Outcomes.retry(reply, "");
    }
}
