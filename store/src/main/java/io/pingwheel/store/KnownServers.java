package io.pingwheel.store;

import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.redis.RedisLink;
import io.pingwheel.store.redis.RedisUrl;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;

/**
 * Each database remembers the addresses at which the other has worked. A process that cannot reach one of them can thus
 * tell an outage, which it waits out, from a mistyped URL, which stops it.
 */
public final class KnownServers {
    private static final String KEY = "pingwheel:known-databases";

    private KnownServers() {}

    public static Future<?> remember(Sql sql, RedisLink redis, DatabaseUrl databaseUrl, RedisUrl redisUrl) {
        return Future.all(
                redis.send(Request.cmd(Command.SADD).arg(KEY).arg(databaseUrl.toString())),
                sql.run("INSERT INTO known_redis_servers VALUES ($1) ON CONFLICT DO NOTHING", redisUrl.toString()));
    }

    public static Future<Boolean> knows(RedisLink redis, DatabaseUrl databaseUrl) {
        return redis.send(Request.cmd(Command.SISMEMBER).arg(KEY).arg(databaseUrl.toString()))
                .map(member -> member.toInteger() == 1);
    }

    public static Future<Boolean> knows(Sql sql, RedisUrl redisUrl) {
        return sql.one(
                "SELECT EXISTS (SELECT FROM known_redis_servers WHERE address = $1)",
                row -> row.getBoolean(0),
                redisUrl.toString());
    }
}
