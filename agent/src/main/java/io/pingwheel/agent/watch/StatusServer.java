package io.pingwheel.agent.watch;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.pingwheel.agent.system.Threads;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Serves {@code /status} and {@code /metrics}, and takes heartbeats. It never shows a probe's output. */
public final class StatusServer implements AutoCloseable {
    private static final Pattern HEARTBEAT = Pattern.compile("/(.+)/heartbeat(/[^/]*)?");
    private static final String TEXT = "text/plain; charset=utf-8";

    static {
        // The first two are the seconds after which a slow client loses its connection.
        System.setProperty("sun.net.httpserver.maxReqTime", "10");
        System.setProperty("sun.net.httpserver.maxRspTime", "30");
        System.setProperty("jdk.httpserver.maxConnections", "256");
    }

    private final Board board;
    private final HttpServer server;

    public StatusServer(InetSocketAddress address, Board board) throws IOException {
        this.board = board;
        server = HttpServer.create(address, 0);
        server.setExecutor(Executors.newCachedThreadPool(Threads::daemon));
        server.createContext("/", this::answer);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath().replaceFirst("/+$", "");
            Matcher heartbeat = HEARTBEAT.matcher(path);
            if (path.equals("/status")) {
                List<Board.Line> lines = board.lines();
                reply(
                        exchange,
                        Board.isUnhealthy(lines) ? 500 : 200,
                        TEXT,
                        lines.stream().map(line -> line + "\n").collect(Collectors.joining()));
            } else if (path.equals("/metrics")) {
                reply(exchange, 200, "text/plain; version=0.0.4; charset=utf-8", MetricsPage.of(board.lines()));
            } else if (heartbeat.matches() && board.hear(heartbeat.group(1))) {
                reply(exchange, 200, TEXT, "OK\n");
            } else {
                reply(exchange, 404, TEXT, "not found\n");
            }
        }
    }

    private static void reply(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] body = exchange.getRequestMethod().equals("HEAD") ? new byte[0] : text.getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().add("Content-Type", type);
        exchange.getResponseHeaders().add("X-Content-Type-Options", "nosniff");
        exchange.getResponseHeaders().add("Cache-Control", "no-store");
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
