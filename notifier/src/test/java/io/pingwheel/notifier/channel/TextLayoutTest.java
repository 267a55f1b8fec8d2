package io.pingwheel.notifier.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.support.Samples;
import org.junit.jupiter.api.Test;

class TextLayoutTest {
    @Test
    void markdownHasEachPartOnItsOwnLine() {
        Message message = Samples.down("a*b", "oops");
        assertThat(TextLayout.markdown(Escapes::markdown).render(message))
                .startsWith("**a\\*b is down**\n")
                .endsWith("\nTags: a\\*b\n```\noops\n```\n[Open in Pingwheel](" + message.link() + ")");
    }

    @Test
    void shortLimitKeepsTheEndOfTheOutputAndTheLink() {
        Message message = Samples.down("n".repeat(100), "a".repeat(500) + "z".repeat(500));
        assertThat(TextLayout.PLAIN.render(message, 800))
                .hasSize(800)
                .endsWith("z".repeat(500) + "\n\n" + message.link());
    }
}
