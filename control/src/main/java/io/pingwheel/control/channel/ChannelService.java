package io.pingwheel.control.channel;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Reads and changes the channels of a project. */
public final class ChannelService {
    private static final int NAME_LENGTH_MAX = 100;
    public static final int CHANNELS_MAX = 1000;

    private final Database database;
    private final NotifierOptions options;

    public ChannelService(ControlContext context) {
        database = context.database();
        options = context.options().notifier();
    }

    public static ChannelKind kindOf(Channel channel) {
        return ChannelKinds.named(channel.kind())
                .orElseThrow(() ->
                        new Refusal(Refusal.Kind.CONFLICT, "this release has no " + channel.kind() + " channels"));
    }

    public ChannelConfig configOf(Channel channel) {
        return ChannelConfig.stored(channel.config(options.secrets()));
    }

    public Future<List<Channel>> list(long projectId) {
        return Channels.list(database, projectId);
    }

    public Future<Channel> get(long projectId, UUID uuid) {
        return owned(database, projectId, uuid);
    }

    public Future<Channel> create(long projectId, JsonObject request) {
        return create(projectId, request, false);
    }

    /** The channel that a request would create. */
    public Channel draft(long projectId, JsonObject request) {
        JsonFields fields = new JsonFields(request);
        ChannelKind kind = fields.text("kind", NAME_LENGTH_MAX)
                .flatMap(ChannelKinds::named)
                .orElseThrow(() -> Refusal.invalid(
                        "kind",
                        "must be one of "
                                + ChannelKinds.ALL.stream()
                                        .map(ChannelKind::name)
                                        .collect(Collectors.joining(", "))));
        Channel blank = new Channel(
                0, UUID.randomUUID(), projectId, kind.name(), "", new byte[0], EnumSet.allOf(AlertEvent.class), null);
        return edited(blank, ChannelConfig.stored(new JsonObject()), fields);
    }

    /** The channel as a request would leave it. */
    public Channel redraft(Channel old, JsonObject request) {
        JsonFields fields = new JsonFields(request);
        fields.choice("kind", Set.of(old.kind()));
        return edited(old, configOf(old), fields);
    }

    /** Also makes all existing checks use it, if asked. */
    public Future<Channel> create(long projectId, JsonObject request, boolean forAllChecks) {
        Channel channel = draft(projectId, request);
        return database.transaction(sql -> Projects.lock(sql, projectId)
                .compose(locked -> Channels.list(sql, projectId))
                .compose(others -> others.size() < CHANNELS_MAX
                        ? Channels.create(sql, channel)
                        : Future.failedFuture(new Refusal(
                                Refusal.Kind.OVER_LIMIT, "a project has at most " + CHANNELS_MAX + " channels")))
                .compose(created -> forAllChecks
                        ? Channels.addToAllChecks(sql, created).map(created)
                        : Future.succeededFuture(created)));
    }

    /** What the request leaves out stays as it is. New settings enable a disabled channel. */
    public Future<Channel> update(long projectId, UUID uuid, JsonObject request) {
        return locked(projectId, uuid, (sql, old) -> {
            Channel channel = redraft(old, request);
            return Channels.update(sql, channel).map(channel);
        });
    }

    /** Gives the channel as it was. */
    public Future<Channel> delete(long projectId, UUID uuid) {
        return locked(
                projectId, uuid, (sql, channel) -> Channels.delete(sql, channel).map(channel));
    }

    private Future<Channel> locked(long projectId, UUID uuid, BiFunction<Sql, Channel, Future<Channel>> change) {
        return database.transaction(sql -> Projects.lock(sql, projectId)
                .compose(locked -> owned(sql, projectId, uuid))
                .compose(channel -> change.apply(sql, channel)));
    }

    private Channel edited(Channel old, ChannelConfig oldConfig, JsonFields fields) {
        String name = fields.text("name", NAME_LENGTH_MAX).orElse(old.name());
        Set<AlertEvent> events =
                fields.array("events").map(ChannelService::events).orElse(old.events());
        boolean disabled = fields.flag("disabled").orElse(old.disabled() != null && !fields.has("config"));
        String reason = disabled ? Objects.requireNonNullElse(old.disabled(), "disabled by a user") : null;
        try {
            // One that was imported without its credentials may stay so while it is disabled.
            ChannelConfig config = disabled && old.id() != 0 && !fields.has("config")
                    ? oldConfig
                    : oldConfig.edit(kindOf(old), fields.object("config").orElseGet(JsonObject::new), options.guard());
            return new Channel(
                            old.id(), old.uuid(), old.projectId(), old.kind(), name, old.sealedConfig(), events, reason)
                    .withConfig(options.secrets(), config.toJson());
        } catch (InvalidConfigException e) {
            throw Refusal.fromProse(String.valueOf(e.getMessage()));
        }
    }

    private static Set<AlertEvent> events(JsonArray names) {
        Set<AlertEvent> events = EnumSet.noneOf(AlertEvent.class);
        for (Object name : names) {
            events.add(AlertEvent.named(String.valueOf(name))
                    .orElseThrow(() -> Refusal.invalid(
                            "events",
                            "may hold only "
                                    + Arrays.stream(AlertEvent.values())
                                            .map(AlertEvent::wireName)
                                            .collect(Collectors.joining(", ")))));
        }
        return events;
    }

    private static Future<Channel> owned(Sql sql, long projectId, UUID uuid) {
        return Channels.byUuid(sql, uuid).map(found -> found.filter(channel -> channel.projectId() == projectId)
                .orElseThrow(Refusal::notFound));
    }
}
