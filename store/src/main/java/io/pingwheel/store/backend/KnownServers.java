package io.pingwheel.store.backend;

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
                redis.send(request(Command.SADD, databaseUrl)),
                sql.run("INSERT INTO known_redis_servers VALUES ($1) ON CONFLICT DO NOTHING", redisUrl.toString()));
    }

    /** One known host is enough, so that a host can be added to the URL during an outage. */
    public static Future<Boolean> knows(RedisLink redis, DatabaseUrl databaseUrl) {
        return redis.send(request(Command.SMISMEMBER, databaseUrl))
                .map(members -> members.stream().anyMatch(member -> member.toInteger() == 1));
    }

    public static Future<Boolean> knows(Sql sql, RedisUrl redisUrl) {
        return sql.isTrue("SELECT EXISTS (SELECT FROM known_redis_servers WHERE address = $1)", redisUrl.toString());
    }

    private static Request request(Command command, DatabaseUrl databaseUrl) {
        Request request = Request.cmd(command).arg(KEY);
        databaseUrl.addresses().forEach(request::arg);
        return request;
    }
}
