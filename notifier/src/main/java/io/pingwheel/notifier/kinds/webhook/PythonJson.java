package io.pingwheel.notifier.kinds.webhook;

import io.vertx.core.json.Json;
import java.util.HexFormat;

/** JSON as Healthchecks puts it into templates: in ASCII, with a space after each comma and colon. */
final class PythonJson {
    private PythonJson() {}

    static String string(String text) {
        return restyle(Json.encode(text));
    }

    static String restyle(String json) {
        StringBuilder styled = new StringBuilder(json.length());
        boolean inString = false;
        boolean escaped = false;
        for (int i = 0; i < json.length(); i++) {
            char next = json.charAt(i);
            if (next > '~') {
                styled.append("\\u").append(HexFormat.of().toHexDigits(next));
            } else if (inString) {
                styled.append(next);
            } else if (next > ' ') {
                styled.append(next).append(next == ',' || next == ':' ? " " : "");
            }
            inString ^= next == '"' && !escaped;
            escaped = next == '\\' && !escaped;
        }
        return styled.toString();
    }
}
