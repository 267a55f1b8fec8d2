package io.pingwheel.evaluator.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.buffer.Buffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BodySearchTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1"})
    void textIsFoundWhereverTheBodyIsSplit(String name) {
        Buffer body = Buffer.buffer("the café is open", name);
        for (int cut = 0; cut <= body.length(); cut++) {
            BodySearch search = new BodySearch("café is", Charset.forName(name));
            search.take(body.getBuffer(0, cut));
            search.take(body.getBuffer(cut, body.length()));
            assertThat(search.isFound()).isTrue();
        }
    }

    @Test
    void endlessBodyIsGivenUp() {
        BodySearch search = new BodySearch("ok", StandardCharsets.UTF_8);
        assertThat(search.take(Buffer.buffer(new byte[BodySearch.BYTES_MAX - 1])))
                .isTrue();
        assertThat(search.take(Buffer.buffer("o"))).isFalse();
        assertThat(search.isFound()).isFalse();
    }
}
