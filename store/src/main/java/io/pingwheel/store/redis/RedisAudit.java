package io.pingwheel.store.redis;

import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Looks for settings under which Redis can lose acknowledged pings. What a server does not tell is not reported. */
public final class RedisAudit {
    private RedisAudit() {}

    /** One line for each problem, with its remedy. Fails if a master cannot be reached. */
    public static Future<List<String>> findings(RedisLink redis) {
        return redis.ping()
                .compose(reached -> redis.onEachMaster(
                        master -> problems(master, redis.url()).map(problems -> Map.entry(master.address(), problems))))
                .map(RedisAudit::oneLineEach);
    }

    private static List<String> oneLineEach(List<Map.Entry<RedisAddress, List<String>>> problemsByMaster) {
        Map<String, SortedSet<String>> mastersByProblem = new LinkedHashMap<>();
        for (Map.Entry<RedisAddress, List<String>> master : problemsByMaster) {
            for (String problem : master.getValue()) {
                mastersByProblem
                        .computeIfAbsent(problem, absent -> new TreeSet<>())
                        .add(master.getKey().toString());
            }
        }
        return mastersByProblem.entrySet().stream()
                .map(each -> "Redis at " + String.join(", ", each.getValue()) + " " + each.getKey())
                .toList();
    }

    /** Managed servers often forbid {@code CONFIG}, and an ACL may forbid {@code INFO}. */
    private static Future<List<String>> problems(NodeLink master, RedisUrl url) {
        return master.send(Request.cmd(Command.INFO)).transform(info -> {
            if (info.failed()) {
                return Future.succeededFuture(List.of());
            }
            return master.send(Request.cmd(Command.CONFIG, "GET", "appendfsync"))
                    .map(config -> InfoReplies.field(config, "appendfsync"))
                    .otherwise("")
                    .map(appendfsync -> judge(info.result(), appendfsync, url));
        });
    }

    private static List<String> judge(Response info, String appendfsync, RedisUrl url) {
        List<String> problems = new ArrayList<>();
        String policy = InfoReplies.line(info, "maxmemory_policy");
        // The volatile policies evict only keys that expire, which the streams do not.
        if (policy.startsWith("allkeys")) {
            problems.add("has maxmemory-policy " + policy
                    + ", so it drops waiting pings when its memory is full; set maxmemory-policy noeviction");
        }
        if (InfoReplies.line(info, "aof_enabled").equals("0")) {
            problems.add("has no append-only file, so a crash loses the pings that wait in it;"
                    + " set appendonly yes and appendfsync always");
        } else if (appendfsync.equals("everysec") || appendfsync.equals("no")) {
            problems.add("has appendfsync " + appendfsync
                    + ", so a power cut loses the latest acknowledged pings; set appendfsync always");
        }
        String replicas = InfoReplies.line(info, "connected_slaves");
        if (replicas.matches("\\d{1,9}") && Integer.parseInt(replicas) < url.replicas()) {
            problems.add("has " + replicas + " of the " + url.replicas()
                    + " required replicas, so pings are refused; add replicas or lower PINGWHEEL_REDIS_REPLICAS");
        } else if (url.layout() != RedisUrl.Layout.STANDALONE && url.replicas() == 0 && !replicas.equals("0")) {
            problems.add(
                    "can lose acknowledged pings in a failover; set PINGWHEEL_REDIS_REPLICAS to wait for replicas");
        }
        return problems;
    }
}
