package io.pingwheel.store.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** A Lua script among the resources. It is sent whole each time, since a new master would not know its hash. */
public final class Script {
    private final byte[] text;

    public Script(String name) {
        try (InputStream file = Objects.requireNonNull(Script.class.getResourceAsStream("/redis/" + name + ".lua"))) {
            // Comments and indentation would be half of what is sent.
            text = new String(file.readAllBytes(), UTF_8)
                    .replaceAll("(?m)^ *--.*\n|^ +", "")
                    .getBytes(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The caller adds the arguments. In a cluster, the keys must be in one slot. */
    public Request on(List<String> keys) {
        Request request = Request.cmd(Command.EVAL).arg(text).arg(keys.size());
        keys.forEach(request::arg);
        return request;
    }
}
