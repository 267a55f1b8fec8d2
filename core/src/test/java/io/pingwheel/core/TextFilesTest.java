package io.pingwheel.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void textReadsTheSameHoweverItWasSaved(String encoding) throws IOException {
        assertThat(TextFiles.decode("a: é\r\nb\r\n".getBytes(encoding))).isEqualTo("a: é\nb\n");
        assertThat(TextFiles.decode("\uFEFFa: é\rb\n".getBytes(encoding))).isEqualTo("a: é\nb\n");
    }

    @Test
    void codePageIsRefusedWithItsLine() {
        assertThatThrownBy(() -> TextFiles.decode("a\nb: é\n".getBytes(ISO_8859_1)))
                .hasMessageStartingWith("line 2 ");
    }
}
