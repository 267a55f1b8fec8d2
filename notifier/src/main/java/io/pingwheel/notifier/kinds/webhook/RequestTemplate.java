package io.pingwheel.notifier.kinds.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Text;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A request with placeholders. Those of the URL are filled in after it is parsed, so none can change its host. */
final class RequestTemplate {
    private static final Pattern URL_UNSAFE = Pattern.compile("[^\\w.~/-]+");
    private static final Pattern BEYOND_LATIN_1 = Pattern.compile("[^\\x00-\\xff]");
    private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

    private final HttpMethod method;
    private final HttpUrl url;
    private final Map<String, String> headers;
    private final String body;
    private final boolean needsCheck;
    private final boolean needsPingBody;

    RequestTemplate(HttpMethod method, HttpUrl url, Map<String, String> headers, String body) {
        this.method = method;
        this.url = url;
        this.headers = headers;
        this.body = method.equals(HttpMethod.GET) ? "" : body;
        needsPingBody = this.body.contains("$BODY");
        needsCheck = needsPingBody
                || Stream.concat(Stream.of(url.target(), this.body), headers.values().stream())
                        .anyMatch(text -> text.contains("$JSON"));
    }

    boolean needsCheck() {
        return needsCheck;
    }

    boolean needsPingBody() {
        return needsPingBody;
    }

    boolean sendsDefaultPayload() {
        return body.isEmpty() && !method.equals(HttpMethod.GET);
    }

    HttpCall fill(Placeholders values) {
        String target = values.fill(url.target(), RequestTemplate::percentEncoded);
        HttpCall call = HttpCall.of(
                method,
                new HttpUrl(url.tls(), url.userInfo(), url.host(), url.port(), target),
                Buffer.buffer(
                        sendsDefaultPayload()
                                ? DefaultPayload.of(values.message()).encode()
                                : values.fillBody(body)));
        if (sendsDefaultPayload()) {
            call.header("Content-Type", "application/json");
        }
        headers.forEach((name, value) -> call.header(name, headerValue(values.fill(value, UnaryOperator.identity()))));
        return call;
    }

    private static String percentEncoded(String text) {
        return URL_UNSAFE
                .matcher(text)
                .replaceAll(match -> PERCENT.formatHex(match.group().getBytes(UTF_8)));
    }

    private static String headerValue(String text) {
        return BEYOND_LATIN_1
                .matcher(Text.oneLine(text).strip())
                .replaceAll(match -> "&#" + match.group().codePointAt(0) + ";");
    }
}
