package io.pingwheel.store.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slots reads a request through the client's internals, so this fails if an upgrade changes what they give. */
class SlotsTest {
    /** The slots are those that Redis's {@code CLUSTER KEYSLOT} gives. */
    @ParameterizedTest
    @CsvSource({
        "GET 123456789, 12739",
        "XADD pingwheel:{b}:shard * d value, 3300",
        "EVAL script 1 {c}stream {a}argument, 7365",
        "XREAD COUNT 10 BLOCK 100 STREAMS {a}stream 0-0, 15495",
        "MEMORY USAGE {a}stream SAMPLES 0, 15495",
        "XINFO STREAM {b}stream, 3300",
        "PING, 0"
    })
    void requestGoesToTheSlotOfItsFirstKey(String line, int slot) {
        List<String> words = List.of(line.split(" "));
        Request request = Request.cmd(Command.create(words.get(0).toLowerCase(Locale.ROOT)));
        words.stream().skip(1).forEach(request::arg);

        assertThat(Slots.of(request)).isEqualTo(slot);
    }
}
