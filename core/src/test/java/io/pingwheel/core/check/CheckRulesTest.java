package io.pingwheel.core.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CheckRulesTest {
    private static final KeywordFilter KEYWORDS =
            new KeywordFilter("begin", "OK, fine,", " ERROR ", false, false, true, false);

    @ParameterizedTest
    @CsvSource({
        "all fine, SUCCESS",
        "OK but ERROR, FAIL",
        "begin OK, SUCCESS",
        "begin, START",
        "ok, IGNORED",
        "'', IGNORED"
    })
    void keywordsReplaceTheSignalOfTheUrl(String body, Signal expected) {
        CheckRules rules = new CheckRules(Timing.DEFAULT, false, false, KEYWORDS, Tuning.NONE, null);

        assertThat(rules.classify(Trial.ping(Signal.FAIL, null).withBody(body.getBytes(UTF_8)), Status.UP))
                .isEqualTo(expected);
    }

    @Test
    void keywordsAreFoundAmongBytesThatAreNoText() {
        CheckRules rules = new CheckRules(Timing.DEFAULT, false, false, KEYWORDS, Tuning.NONE, null);
        byte[] body = {(byte) 0xff, 0, (byte) 0xe2, 'O', 'K', (byte) 0xc3};

        assertThat(rules.classify(Trial.ping(Signal.LOG, null).withBody(body), Status.UP))
                .isEqualTo(Signal.SUCCESS);
    }

    @Test
    void postOnlyCheckIgnoresAGet() {
        CheckRules rules = new CheckRules(Timing.DEFAULT, false, true, KeywordFilter.NONE, Tuning.NONE, null);

        assertThat(rules.classify(Trial.ping(Signal.FAIL, null), Status.UP)).isEqualTo(Signal.IGNORED);
    }

    @ParameterizedTest
    @EnumSource(names = {"SUCCESS", "FAIL", "START", "LOG"})
    void manualResumeIgnoresEveryPingOnlyWhilePaused(Signal signal) {
        CheckRules rules = new CheckRules(Timing.DEFAULT, true, false, KeywordFilter.NONE, Tuning.NONE, null);

        assertThat(rules.classify(Trial.ping(signal, null), Status.PAUSED)).isEqualTo(Signal.IGNORED);
        assertThat(rules.classify(Trial.ping(signal, null), Status.UP)).isEqualTo(signal);
    }
}
