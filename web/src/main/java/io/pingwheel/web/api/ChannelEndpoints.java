package io.pingwheel.web.api;

import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.project.Access;
import io.pingwheel.web.service.ChannelService;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** The API's routes under {@code channels/}. They never return a channel's settings. */
public final class ChannelEndpoints {
    private final ChannelService channels;

    public ChannelEndpoints(ChannelService channels) {
        this.channels = channels;
    }

    public List<Endpoint> endpoints() {
        return List.of(
                Endpoint.get("channels", Access.READ_WRITE, this::list), Endpoint.post("channels", this::create));
    }

    private Future<Void> list(ApiCall call) {
        return channels.list(call.projectId())
                .compose(all -> call.reply(JsonObject.of(
                        "channels", all.stream().map(ChannelEndpoints::json).toList())));
    }

    private Future<Void> create(ApiCall call) {
        return channels.create(call.projectId(), call.body()).compose(channel -> call.reply(201, json(channel)));
    }

    private static JsonObject json(Channel channel) {
        return JsonObject.of("id", channel.uuid().toString(), "name", channel.name(), "kind", channel.kind());
    }
}
