package io.pingwheel.notifier.channel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.net.URLEncoder;
import java.util.Map;
import java.util.stream.Collectors;

/** Percent-encoding, for forms and paths. */
public final class UrlEncoding {
    private UrlEncoding() {}

    public static HttpCall postForm(HttpUrl url, Map<String, String> fields) {
        String body = fields.entrySet().stream()
                .map(field -> encode(field.getKey()) + "=" + encode(field.getValue()))
                .collect(Collectors.joining("&"));
        return HttpCall.of(HttpMethod.POST, url, Buffer.buffer(body))
                .header("Content-Type", "application/x-www-form-urlencoded");
    }

    /** One segment of a path, or one name or value of a form. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
