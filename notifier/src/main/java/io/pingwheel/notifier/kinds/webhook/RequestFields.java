package io.pingwheel.notifier.kinds.webhook;

import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Field;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The four settings that describe a request. Headers and bodies are secret, for that is where people put tokens. */
record RequestFields(Field url, Field method, Field headers, Field body) {
    static final RequestFields COMMON = of("", "", "Used for every event that has none of its own.");
    static final RequestFields DOWN = of("_down", " for down", "Used instead when a check goes down.");
    static final RequestFields UP = of("_up", " for up", "Used instead when a check comes back up.");

    private static RequestFields of(String suffix, String when, String help) {
        Field.Type methods = new Field.Choice(List.of("POST", "PUT", "PATCH", "GET"));
        return new RequestFields(
                Field.of("url" + suffix, "URL" + when, new Field.Url())
                        .help(help)
                        .optional()
                        .asSecret(),
                Field.of("method" + suffix, "Method" + when, methods).help(help).optional(),
                Field.of("headers" + suffix, "Headers" + when, new Field.Headers())
                        .help(help)
                        .optional()
                        .asSecret(),
                Field.of("body" + suffix, "Body" + when, new Field.Lines())
                        .help(help)
                        .optional()
                        .asSecret());
    }

    Stream<Field> stream() {
        return Stream.of(url, method, headers, body);
    }

    /** Each part falls back to the common one. Without a URL there is no request. */
    Optional<RequestTemplate> read(ChannelConfig config) {
        Field urlInForce = config.has(url) ? url : COMMON.url;
        if (!config.has(urlInForce)) {
            return Optional.empty();
        }
        String methodName = config.text(config.has(method) ? method : COMMON.method);
        return Optional.of(new RequestTemplate(
                methodName.isEmpty() ? HttpMethod.POST : HttpMethod.valueOf(methodName),
                config.url(urlInForce),
                config.headers(config.has(headers) ? headers : COMMON.headers),
                config.text(config.has(body) ? body : COMMON.body)));
    }
}
