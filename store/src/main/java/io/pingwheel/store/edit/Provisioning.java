package io.pingwheel.store.edit;

import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** Creates the check that a first ping by slug asks for. */
public final class Provisioning {
    private Provisioning() {}

    /** The check that has the slug now. It was not created if another ping was faster. */
    public record Provisioned(UUID check, boolean created) {}

    /** The new check gets all of the project's channels. Its shard's owner loads it when the ping comes up. */
    public static Future<Provisioned> create(
            Database database, Installation installation, long projectId, CheckSettings settings) {
        return database.transaction(
                sql -> CheckWriter.lock(sql, installation, projectId).compose(writer -> sql.first(
                                "SELECT uuid FROM checks WHERE project_id = $1 AND slug = $2 LIMIT 1",
                                row -> new Provisioned(row.getUUID(0), false),
                                projectId,
                                settings.slug())
                        .compose(existing -> existing.map(Future::succeededFuture)
                                .orElseGet(() -> insert(sql, writer, projectId, settings)))));
    }

    private static Future<Provisioned> insert(Sql sql, CheckWriter writer, long projectId, CheckSettings settings) {
        UUID uuid = UUID.randomUUID();
        return Channels.list(sql, projectId)
                .map(channels -> channels.stream().map(Channel::id).collect(Collectors.toSet()))
                .compose(channelIds -> writer.save(List.of(new CheckWriter.Draft(uuid, settings, channelIds))))
                .map(new Provisioned(uuid, true));
    }
}
