package io.pingwheel.notifier.kinds.email;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.notifier.support.TestContext;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.parsetools.RecordParser;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A relay on loopback that wants a login, and refuses long lines, bare line ends and 8-bit data. */
final class SmtpStandIn implements AutoCloseable {
    final List<String> commands = new CopyOnWriteArrayList<>();
    final List<String> mails = new CopyOnWriteArrayList<>();

    /** Replies that replace the usual one, by the start of the command. */
    final Map<String, String> scripted = new ConcurrentHashMap<>();

    volatile boolean offersStartTls = true;

    private final NetServer server;

    SmtpStandIn(KeyCertOptions key, boolean tlsAtOnce) {
        this(key, tlsAtOnce, "127.0.0.1");
    }

    SmtpStandIn(KeyCertOptions key, boolean tlsAtOnce, String address) {
        server = TestContext.onLoop(() -> TestContext.VERTX
                .createNetServer(new NetServerOptions().setKeyCertOptions(key).setSsl(tlsAtOnce))
                .connectHandler(socket -> socket.handler(RecordParser.newDelimited("\r\n", new Session(socket)))
                        .exceptionHandler(failure -> socket.close())
                        .write("220 ready\r\n"))
                .listen(0, address));
    }

    int port() {
        return server.actualPort();
    }

    @Override
    public void close() {
        server.close().await();
    }

    private final class Session implements Handler<Buffer> {
        private final NetSocket socket;
        private final List<String> data = new ArrayList<>();
        private boolean inData;
        private boolean loggedIn;

        Session(NetSocket socket) {
            this.socket = socket;
        }

        @Override
        public void handle(Buffer bytes) {
            String line = bytes.toString(ISO_8859_1);
            if (inData && !line.equals(".")) {
                data.add(line.replaceFirst("^\\.", ""));
                return;
            }
            inData = false;
            commands.add(line);
            if (line.equals("STARTTLS")) {
                socket.upgradeToSsl(Buffer.buffer("220 go ahead\r\n"));
                return;
            }
            String reply = scripted.keySet().stream()
                    .filter(line::startsWith)
                    .findFirst()
                    .map(scripted::get)
                    .orElseGet(() -> answer(line));
            socket.write(reply + "\r\n");
        }

        private String answer(String line) {
            if (line.startsWith("EHLO")) {
                return "250-relay\r\n" + (offersStartTls && !socket.isSsl() ? "250-STARTTLS\r\n" : "")
                        + "250 AUTH PLAIN";
            } else if (line.startsWith("AUTH")) {
                loggedIn = line.equals(
                        "AUTH PLAIN " + Base64.getEncoder().encodeToString("\0ops\0p@ss+word".getBytes(UTF_8)));
                return loggedIn ? "235 ok" : "535 5.7.8 bad credentials";
            } else if (line.equals(".")) {
                if (!data.stream().allMatch(each -> each.matches("[\\t -~]{0,998}"))) {
                    return "554 5.6.0 malformed line";
                }
                mails.add(String.join("\n", data));
            }
            inData = loggedIn && line.equals("DATA");
            return !loggedIn ? "530 5.7.0 log in first" : inData ? "354 go on" : "250 ok";
        }
    }
}
