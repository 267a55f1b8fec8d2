package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.Signal;
import java.time.ZoneOffset;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A check with a period of 100 s and a grace time of 10 s, whose pings carry run ids and overtake each other. */
class LateStartTest {
    private static final CheckRules PLAIN = CheckRules.DEFAULT.withTiming(new Timing(100, 10, ZoneOffset.UTC));
    private static final UUID RUN_A = new UUID(0, 1);
    private static final UUID RUN_B = new UUID(0, 2);

    private final Trial check = new Trial(PLAIN);

    @ParameterizedTest
    @EnumSource(names = {"SUCCESS", "FAIL"})
    void startAfterItsOwnEndIsLoggedAndOpensNoRun(Signal end) {
        at(0, end, RUN_A);
        Effects effects = at(80, Signal.START, RUN_A);
        assertThat(effects.state().run()).isNull();
        assertThat(effects.ping().ping().signal()).isEqualTo(Signal.START);
    }

    @Test
    void startThatIsSentAgainAfterTheEndOpensNoRun() {
        at(0, Signal.START, RUN_A);
        at(1, Signal.SUCCESS, RUN_A);
        at(5, Signal.START, RUN_A);
        at(20, Signal.START, RUN_A);
        check.expire(100_000);
        assertThat(check.told()).isEmpty();
    }

    @Test
    void lateStartLeavesAnotherRunOpen() {
        at(0, Signal.SUCCESS, RUN_A);
        at(1, Signal.SUCCESS, new UUID(0, 3));
        at(2, Signal.START, RUN_B);
        assertThat(at(3, Signal.START, RUN_A).state().run()).isEqualTo(new Run(2000, RUN_B));
    }

    @Test
    void jobThatUsesOneIdForAllRunsIsTimedAgainAfterALostStart() {
        at(0, Signal.SUCCESS, RUN_A);
        at(98, Signal.START, RUN_A);
        at(100, Signal.SUCCESS, RUN_A);
        at(198, Signal.START, RUN_A);
        assertThat(at(200, Signal.SUCCESS, RUN_A).state().lastDurationMs()).isEqualTo(2000);
    }

    @Test
    void startWithoutAnIdAlwaysOpensARun() {
        at(0, Signal.SUCCESS, null);
        assertThat(at(1, Signal.START, null).state().run()).isNotNull();
    }

    @Test
    void rememberedEndsAreBoundedAndForgotten() {
        IntStream.range(0, 100).forEach(run -> at(run, Signal.SUCCESS, new UUID(1, run)));
        assertThat(check.state().extras().endedRuns()).hasSize(EndedRuns.MAX);
        assertThat(at(9000, Signal.SUCCESS, null).state().extras()).isEqualTo(Extras.NONE);
    }

    private Effects at(int seconds, Signal signal, UUID run) {
        return check.ping(Trial.ping(signal, run), seconds * 1000L);
    }
}
