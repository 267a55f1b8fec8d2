package io.pingwheel.notifier.channel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FitTest {
    @Test
    void cutFallsBetweenEntities() {
        assertThat(Fit.start("a&&&", Escapes::angles, Fit::chars, 11)).isEqualTo("a&amp;…");
    }

    @Test
    void cutFallsBetweenCharacters() {
        assertThat(Fit.end("😀😁😂", text -> text, Fit::bytes, 10)).isEqualTo("…😂");
        assertThat(Fit.start("😀😁😂", 4)).isEqualTo("😀…");
    }

    @Test
    void textThatFitsIsLeftAlone() {
        assertThat(Fit.start("abc", 3)).isEqualTo("abc");
    }
}
