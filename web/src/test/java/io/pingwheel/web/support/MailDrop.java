package io.pingwheel.web.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.embedded.support.EventLoop;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import io.vertx.core.parsetools.RecordParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A mail relay on loopback that keeps what it is given, and refuses lines that SMTP does not allow. */
public final class MailDrop implements AutoCloseable {
    private static final int LINE_BYTES_MAX = 998;

    /** Whole messages, with their quoted-printable parts decoded. */
    public final List<String> mails = new CopyOnWriteArrayList<>();

    /** Replies to RCPT that replace the usual one, by address. */
    public final Map<String, String> refusedRecipients = new ConcurrentHashMap<>();

    public final AtomicInteger refusals = new AtomicInteger();
    public volatile boolean refusing;

    private final NetServer server = EventLoop.run(vertx -> vertx.createNetServer()
            .connectHandler(socket -> socket.handler(RecordParser.newDelimited("\r\n", new Conversation(socket)))
                    .write("220 ready\r\n"))
            .listen(0, "127.0.0.1"));

    public int port() {
        return server.actualPort();
    }

    public List<String> mailsFor(String address) {
        return mails.stream()
                .filter(mail -> mail.lines().anyMatch(("To: " + address)::equals))
                .toList();
    }

    public List<String> subjectsFor(String address) {
        return mailsFor(address).stream()
                .map(mail -> mail.replaceFirst("(?sm).*?^Subject: ([^\n]*).*", "$1"))
                .toList();
    }

    @Override
    public void close() {
        EventLoop.run(vertx -> server.close());
    }

    private static String decode(String message) {
        int bodyStart = message.indexOf("\n\n");
        String body = Pattern.compile("=([0-9A-F]{2})")
                .matcher(message.substring(bodyStart).replace("=\n", ""))
                .replaceAll(hex -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16))));
        return message.substring(0, bodyStart) + new String(body.getBytes(ISO_8859_1), UTF_8);
    }

    private final class Conversation implements Handler<Buffer> {
        private final NetSocket socket;
        private List<String> data;

        Conversation(NetSocket socket) {
            this.socket = socket;
        }

        @Override
        public void handle(Buffer bytes) {
            String line = bytes.toString(ISO_8859_1);
            if (data != null && !line.equals(".")) {
                data.add(line.replaceFirst("^\\.", ""));
            } else {
                socket.write((data == null ? command(line) : endOfData()) + "\r\n");
            }
        }

        private String command(String line) {
            if (refusing && line.startsWith("MAIL")) {
                refusals.incrementAndGet();
                return "451 try later";
            }
            String refusal = refusedRecipients.get(line.replaceFirst("^RCPT TO:<(.*)>$", "$1"));
            if (refusal != null) {
                return refusal;
            }
            data = line.equals("DATA") ? new ArrayList<>() : null;
            return data != null ? "354 go on" : line.equals("QUIT") ? "221 bye" : "250 ok";
        }

        private String endOfData() {
            List<String> lines = data;
            data = null;
            if (lines.stream().anyMatch(line -> line.length() > LINE_BYTES_MAX)) {
                return "500 line too long";
            }
            mails.add(decode(String.join("\n", lines)));
            return "250 queued";
        }
    }
}
