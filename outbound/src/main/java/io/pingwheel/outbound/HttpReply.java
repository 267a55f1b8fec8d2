package io.pingwheel.outbound;

import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;

/** A reply, with no more than the start of its body. */
public record HttpReply(int status, MultiMap headers, Buffer body) {
    public boolean isSuccess() {
        return status >= 200 && status < 300;
    }
}
