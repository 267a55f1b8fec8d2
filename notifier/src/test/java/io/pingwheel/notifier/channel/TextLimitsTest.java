package io.pingwheel.notifier.channel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextLimitsTest {
    @Test
    void cutFallsBetweenEntities() {
        assertThat(TextLimits.start("a&&&", Escapes::angles, TextLimits::chars, 11))
                .isEqualTo("a&amp;…");
    }

    @Test
    void cutFallsBetweenCharacters() {
        assertThat(TextLimits.end("😀😁😂", text -> text, TextLimits::bytes, 10))
                .isEqualTo("…😂");
        assertThat(TextLimits.start("😀😁😂", 4)).isEqualTo("😀…");
    }

    @Test
    void textThatFitsIsLeftAlone() {
        assertThat(TextLimits.start("abc", 3)).isEqualTo("abc");
    }
}
