package io.pingwheel.embedded.support;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Blocking, one-off access to a server by its URL. */
public final class DatabaseClients {
    private static final Vertx VERTX =
            Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setUseDaemonThread(true));

    private DatabaseClients() {}

    public static Connection jdbc(String databaseUrl) {
        URI url = URI.create(databaseUrl);
        String[] credentials = url.getUserInfo().split(":", 2);
        String address = "jdbc:postgresql://" + url.getHost() + ":" + url.getPort() + url.getPath();
        try {
            return DriverManager.getConnection(address, credentials[0], credentials[1]);
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    /** Runs a statement and returns the first value of its result, or null if there is none. */
    public static String sql(String databaseUrl, String sql) {
        try (Connection connection = jdbc(databaseUrl);
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return null;
            }
            ResultSet rows = statement.getResultSet();
            return rows.next() ? rows.getString(1) : null;
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    public static Response redis(String redisUrl, Command command, Object... arguments) {
        Redis client = Redis.createClient(VERTX, redisUrl);
        try {
            return client.send(Request.cmd(command, arguments)).await();
        } finally {
            client.close();
        }
    }
}
