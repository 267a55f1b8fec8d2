package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SlugsTest {
    @Test
    void slugHasOnlySmallLettersDigitsHyphensAndUnderscores() {
        for (char each = 0; each < 300; each++) {
            assertThat(Slugs.hasValidCharacters("a" + each))
                    .as("character %d", (int) each)
                    .isEqualTo("abcdefghijklmnopqrstuvwxyz0123456789-_".indexOf(each) >= 0);
        }
    }
}
