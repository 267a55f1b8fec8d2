package io.pingwheel.notifier.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.notifier.support.Samples;
import org.junit.jupiter.api.Test;

class ShorteningTest {
    private static final String RUNBOOK = "https://wiki.example.org/runbook/" + "r".repeat(200);
    private static final String GRAPHS = "https://graphs.example.org/" + "g".repeat(200);

    private final Message message =
            Samples.described("Backup", "d".repeat(300) + " " + GRAPHS + " " + RUNBOOK, "o".repeat(990) + "disk full");

    @Test
    void outputLosesItsStartBeforeAnythingElseIsCut() {
        int wholeLength = TextLayout.PLAIN.render(message).length();

        assertThat(render(wholeLength)).isEqualTo(TextLayout.PLAIN.render(message));
        assertThat(render(wholeLength - 400)).contains(message.textWithFacts(), "…ooo", "disk full");
    }

    @Test
    void everyLimitIsKeptAndLinksAreWholeOrAbsent() {
        for (int lengthMax = 600; lengthMax < 2600; lengthMax += 7) {
            Message shorter = fit(lengthMax);

            assertThat(TextLayout.PLAIN.render(shorter))
                    .hasSizeLessThanOrEqualTo(lengthMax)
                    .contains("Production", "disk full");
            assertThat(shorter.description().links()).isIn("", RUNBOOK, RUNBOOK + " " + GRAPHS);
        }
    }

    @Test
    void runbookIsTheLastLinkToGo() {
        assertThat(render(800)).contains(RUNBOOK).doesNotContain("graphs");
    }

    private Message fit(int lengthMax) {
        return Shortening.toFit(
                message, shorter -> TextLayout.PLAIN.render(shorter).length() <= lengthMax);
    }

    private String render(int lengthMax) {
        return Shortening.render(message, TextLayout.PLAIN, lengthMax);
    }
}
