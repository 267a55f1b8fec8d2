package io.pingwheel.agent.http;

import java.util.Map;
import java.util.Optional;

/** A reply, with its headers by their names in lower case. */
public record ReceivedReply(int status, Map<String, String> headers, String body) {
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name));
    }

    Optional<Integer> number(String name) {
        return header(name).filter(value -> value.matches("\\d{1,9}")).map(Integer::parseInt);
    }
}
