package io.pingwheel.store.channel;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;

/**
 * What messages need to know of their channel's project.
 *
 * @param pingKey the secret that they must not hold, or empty if the project has none
 */
public record ChannelProject(String name, String pingKey) {
    static final String COLUMNS = "p.name AS project_name, coalesce(p.ping_key, '') AS ping_key";

    public static Future<ChannelProject> of(Sql sql, Channel channel) {
        return sql.first(
                        "SELECT " + COLUMNS + " FROM projects p WHERE id = $1",
                        ChannelProject::read,
                        channel.projectId())
                .map(found -> found.orElse(new ChannelProject("", "")));
    }

    static ChannelProject read(Row row) {
        return new ChannelProject(row.getString("project_name"), row.getString("ping_key"));
    }
}
