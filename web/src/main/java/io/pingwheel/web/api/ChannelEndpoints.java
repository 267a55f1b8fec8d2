package io.pingwheel.web.api;

import io.pingwheel.control.Control;
import io.pingwheel.control.channel.ChannelEdit;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.channel.DeliveryService;
import io.pingwheel.control.input.JsonFields;
import io.pingwheel.core.ApiTime;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.project.Access;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** The API's routes under {@code channels/}. They never return a channel's secrets. */
public final class ChannelEndpoints {
    private static final long ATTEMPTS_DEFAULT = 100;
    private static final long ATTEMPTS_MAX = 10_000;

    private final ChannelService channels;
    private final DeliveryService deliveries;

    public ChannelEndpoints(Control control) {
        channels = control.channels();
        deliveries = control.deliveries();
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("channels", Access.READ_WRITE, this::list),
                Endpoint.post("channels", this::create),
                Endpoint.get("channels/kinds", Access.READ_WRITE, call -> call.reply(ChannelJson.kinds())),
                Endpoint.get("channels/:channel", Access.READ_WRITE, call -> show(call, find(call))),
                Endpoint.post("channels/:channel", this::update),
                Endpoint.delete("channels/:channel", this::delete),
                Endpoint.post("channels/:channel/test", this::test),
                Endpoint.post("channels/:channel/link", this::link),
                Endpoint.get("channels/:channel/deliveries", Access.READ_WRITE, this::attempts),
                Endpoint.post("channels/:channel/resend", this::sendAgain));
    }

    private Future<Void> list(ApiCall call) {
        return channels.list(call.projectId())
                .compose(all -> call.reply(JsonObject.of(
                        "channels", all.stream().map(ChannelJson::brief).toList())));
    }

    private Future<Void> create(ApiCall call) {
        return channels.create(call.caller(), ChannelEdit.readKind(call.body()), ChannelEdit.read(call.body()), false)
                .compose(channel -> call.reply(201, json(channel)));
    }

    private Future<Void> update(ApiCall call) {
        return show(call, find(call).compose(old -> {
            // A request may repeat the kind, but cannot change it.
            new JsonFields(call.body()).choice("kind", Set.of(old.kind()));
            return channels.update(call.caller(), old.uuid(), ChannelEdit.read(call.body()));
        }));
    }

    private Future<Void> delete(ApiCall call) {
        return channels.delete(call.caller(), call.pathUuid("channel"))
                .compose(channel -> call.reply(ChannelJson.brief(channel)));
    }

    private Future<Void> test(ApiCall call) {
        return find(call)
                .compose(channel -> deliveries.test(call.caller(), channel))
                .compose(attempt -> call.reply(
                        attempt.result() == DeliveryLog.Result.DELIVERED ? 200 : 502, ChannelJson.attempt(attempt)));
    }

    private Future<Void> link(ApiCall call) {
        return show(call, find(call).compose(channel -> deliveries.link(call.caller(), channel)));
    }

    private Future<Void> attempts(ApiCall call) {
        long before = call.queryNumber("before", 1, Long.MAX_VALUE).orElse(Long.MAX_VALUE);
        long limit = call.queryNumber("limit", 1, ATTEMPTS_MAX).orElse(ATTEMPTS_DEFAULT);
        return find(call)
                .compose(channel -> deliveries.attempts(channel, before, limit))
                .compose(log -> call.reply(JsonObject.of(
                        "deliveries", log.stream().map(ChannelJson::logged).toList())));
    }

    private Future<Void> sendAgain(ApiCall call) {
        Optional<UUID> alertId = new JsonFields(call.body()).uuid("alert_id");
        return find(call)
                .compose(channel -> deliveries.sendAgain(call.caller(), channel, alertId))
                .compose(count -> call.reply(JsonObject.of("queued", count)));
    }

    private Future<Channel> find(ApiCall call) {
        return channels.get(call.projectId(), call.pathUuid("channel"));
    }

    private Future<Void> show(ApiCall call, Future<Channel> found) {
        return found.compose(channel -> deliveries
                .summary(channel)
                .compose(summary -> call.reply(json(channel)
                        .put("waiting", summary.waiting())
                        .put("given_up", summary.givenUp())
                        .put("failing", summary.failing())
                        .put("failing_since", ApiTime.orNull(summary.failingSinceMs()))
                        .put(
                                "last_delivery",
                                summary.last().map(ChannelJson::logged).orElse(null)))));
    }

    private JsonObject json(Channel channel) {
        JsonObject shown = channels.configOf(channel).publicPart(ChannelService.kindOf(channel));
        channels.pendingLink(channel).ifPresent(linking -> shown.mergeIn(linking.instructions()));
        return ChannelJson.brief(channel).put("config", shown);
    }
}
