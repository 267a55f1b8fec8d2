package io.pingwheel.agent.http;

import io.pingwheel.agent.system.Tail;
import java.nio.charset.StandardCharsets;

/** What Pingwheel and Healthchecks expect of a ping. */
public final class Pings {
    /** Healthchecks keeps only the start of a longer body unless it is set to keep more. */
    public static final int BODY_BYTES_SAFE = 10_000;

    private Pings() {}

    public static Request request(Url url, String body) {
        return Request.post(url, "text/plain; charset=utf-8", body);
    }

    /** How much of a body the server that gave this reply keeps. */
    public static int bodyBytesMax(ReceivedReply reply) {
        return reply.number("ping-body-limit").orElse(BODY_BYTES_SAFE);
    }

    /** The end of the text, within that many bytes of UTF-8. */
    public static String end(String text, int bytesMax) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        Tail tail = new Tail(Math.max(1, Math.min(bytes.length, bytesMax)));
        tail.write(bytes, 0, bytes.length);
        return tail.text();
    }
}
