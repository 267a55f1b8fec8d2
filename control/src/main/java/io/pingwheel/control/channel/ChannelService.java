package io.pingwheel.control.channel;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.change.Changed;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.Linking;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** Reads and changes the channels of a project. */
public final class ChannelService {
    public static final int CHANNELS_MAX = 1000;
    public static final AuditAction CREATED = new AuditAction("Added the channel", "Created the channel");
    public static final AuditAction CHANGED = new AuditAction("Saved the channel", "Changed the channel");
    public static final AuditAction ENABLED = new AuditAction("Enabled the channel");
    public static final AuditAction DISABLED = new AuditAction("Disabled the channel");
    public static final AuditAction DELETED = new AuditAction("Deleted the channel");

    private final ControlContext context;
    private final NotifierOptions options;

    public ChannelService(ControlContext context) {
        this.context = context;
        options = context.options().notifier();
    }

    public static ChannelKind kindOf(Channel channel) {
        return ChannelKinds.named(channel.kind())
                .orElseThrow(() ->
                        new Refusal(Refusal.Kind.CONFLICT, "this release has no " + channel.kind() + " channels"));
    }

    /** The title of the channel's kind, or the kind's name if this release does not know it. */
    public static String kindTitle(Channel channel) {
        return ChannelKinds.named(channel.kind()).map(ChannelKind::title).orElse(channel.kind());
    }

    /** What the dashboard calls a channel, which need not have a name. */
    public static String displayName(Channel channel) {
        return channel.name().isBlank() ? kindTitle(channel) : channel.name();
    }

    public ChannelConfig configOf(Channel channel) {
        return ChannelConfig.stored(channel.config(options.secrets()));
    }

    /** What the user must still do to show the channel its destination, if anything. */
    public Optional<Linking> pendingLink(Channel channel) {
        return ChannelKinds.named(channel.kind()).flatMap(kind -> kind.linking(configOf(channel)));
    }

    public Future<List<Channel>> list(long projectId) {
        return Channels.list(context.database(), projectId);
    }

    public Future<Channel> get(long projectId, UUID uuid) {
        return find(context.database(), projectId, uuid);
    }

    /** With {@code forAllChecks}, every check that the project has now alerts the new channel. */
    public Future<Channel> create(Caller caller, ChannelKind kind, ChannelEdit edit, boolean forAllChecks) {
        Channel channel = draft(caller.projectId(), kind, edit);
        return context.changes().make(caller, tx -> Channels.list(tx.sql(), tx.projectId())
                .compose(others -> others.size() < CHANNELS_MAX
                        ? Channels.create(tx.sql(), channel)
                        : Future.failedFuture(new Refusal(
                                Refusal.Kind.OVER_LIMIT, "a project has at most " + CHANNELS_MAX + " channels")))
                .compose(created -> forAllChecks
                        ? Channels.addToAllChecks(tx.sql(), created).map(created)
                        : Future.succeededFuture(created))
                .map(created -> changed(caller, created, CREATED)));
    }

    public Future<Channel> update(Caller caller, UUID uuid, ChannelEdit edit) {
        return update(caller, uuid, edit, CHANGED);
    }

    public Future<Channel> setDisabled(Caller caller, UUID uuid, boolean disabled) {
        ChannelEdit edit = new ChannelEdit(Optional.empty(), Optional.empty(), Optional.of(disabled), Optional.empty());
        return update(caller, uuid, edit, disabled ? DISABLED : ENABLED);
    }

    /** Gives the channel as it was. */
    public Future<Channel> delete(Caller caller, UUID uuid) {
        return context.changes().make(caller, tx -> find(tx.sql(), tx.projectId(), uuid)
                .compose(channel -> Channels.delete(tx.sql(), channel).map(changed(caller, channel, DELETED))));
    }

    /** The channel that {@link #create} would store. */
    public Channel draft(long projectId, ChannelKind kind, ChannelEdit edit) {
        Channel blank = new Channel(
                0, UUID.randomUUID(), projectId, kind.name(), "", new byte[0], EnumSet.allOf(AlertEvent.class), null);
        return edited(blank.withConfig(options.secrets(), new JsonObject()), edit);
    }

    /** The channel as an edit would leave it. New settings enable a disabled channel, unless the edit says otherwise. */
    public Channel edited(Channel old, ChannelEdit edit) {
        boolean disabled =
                edit.disabled().orElse(old.disabled() != null && edit.config().isEmpty());
        // A channel that was imported without its credentials may stay incomplete while it is disabled.
        boolean keepsConfig = disabled && old.id() != 0 && edit.config().isEmpty();
        ChannelConfig config = keepsConfig ? configOf(old) : checkedConfig(old, edit);
        return new Channel(
                        old.id(),
                        old.uuid(),
                        old.projectId(),
                        old.kind(),
                        edit.name().orElse(old.name()),
                        old.sealedConfig(),
                        edit.events().orElse(old.events()),
                        disabled ? Objects.requireNonNullElse(old.disabled(), "disabled by a user") : null)
                .withConfig(options.secrets(), config.toJson());
    }

    Future<Channel> update(Caller caller, UUID uuid, ChannelEdit edit, AuditAction action) {
        return context.changes().make(caller, tx -> find(tx.sql(), tx.projectId(), uuid)
                .map(old -> edited(old, edit))
                .compose(channel -> Channels.update(tx.sql(), channel).map(changed(caller, channel, action))));
    }

    private static Future<Channel> find(Sql sql, long projectId, UUID uuid) {
        return Channels.byUuid(sql, uuid).map(found -> found.filter(channel -> channel.projectId() == projectId)
                .orElseThrow(Refusal::notFound));
    }

    private ChannelConfig checkedConfig(Channel old, ChannelEdit edit) {
        Map<String, Object> values =
                edit.config().map(ChannelEdit.Config::values).orElse(Map.of());
        try {
            return configOf(old).edit(kindOf(old), new JsonObject(values), options.guard());
        } catch (InvalidConfigException e) {
            throw Refusal.invalid("config." + e.field(), e.reason());
        }
    }

    /** The audit log names a channel as its caller sees it. */
    private static Changed<Channel> changed(Caller caller, Channel channel, AuditAction action) {
        return new Changed<>(channel, action, caller.via() == Caller.Via.API ? channel.name() : displayName(channel));
    }
}
