package io.pingwheel.web.service;

import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Collectors;

/** Creates and lists the channels of a project. */
public final class ChannelService {
    private static final int NAME_LENGTH_MAX = 100;

    private final Database database;
    private final SecretBox secrets;
    private final AddressGuard guard;

    public ChannelService(Database database, SecretBox secrets, AddressGuard guard) {
        this.database = database;
        this.secrets = secrets;
        this.guard = guard;
    }

    public Future<List<Channel>> list(long projectId) {
        return Channels.list(database, projectId);
    }

    public Future<Channel> create(long projectId, JsonObject request) {
        JsonFields fields = new JsonFields(request);
        ChannelKind kind = fields.text("kind", NAME_LENGTH_MAX)
                .flatMap(ChannelKinds::named)
                .orElseThrow(() -> RequestException.invalid("kind must be one of "
                        + ChannelKinds.ALL.stream().map(ChannelKind::name).collect(Collectors.joining(", "))));
        String name = fields.text("name", NAME_LENGTH_MAX).orElse("");
        try {
            JsonObject config = kind.validate(fields.object("config").orElseGet(JsonObject::new), guard);
            return Channels.create(database, secrets, projectId, kind.name(), name, config);
        } catch (InvalidConfigException e) {
            throw RequestException.invalid(String.valueOf(e.getMessage()));
        }
    }
}
