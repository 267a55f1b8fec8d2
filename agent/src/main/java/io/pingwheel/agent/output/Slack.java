package io.pingwheel.agent.output;

import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Json;
import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.core.Text;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** An incoming webhook of Slack. */
public record Slack(Url webhook, String channel) {
    private static final int DETAIL_LENGTH_MAX = 2000;

    static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** @param markup in which the caller has escaped whatever a probe said */
    void post(String markup, String color, String detail) throws IOException, InterruptedException {
        Map<String, Object> message = new TreeMap<>();
        message.put("text", markup);
        message.put(
                "attachments",
                List.of(Map.of("color", color, "text", escape(Text.end(Text.readable(detail), DETAIL_LENGTH_MAX)))));
        if (!channel.isEmpty()) {
            message.put("channel", channel);
        }
        Delivery.DEFAULT.send(Request.post(webhook, "application/json", Json.write(message)));
    }
}
