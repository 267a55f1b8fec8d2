package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Signal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which of the checks above a dependant hold its alert. */
class AncestorTest {
    private static final CheckRules RULES =
            CheckRules.DEFAULT.withTuning(new Tuning(1, 1, 0, 0, 0, List.of(), 0, 0, new UUID(0, 1), 0));

    private final Trial check = new Trial(RULES);

    @Test
    void grandparentThatIsDownHoldsThoughTheParentIsUp() {
        check.ping(Signal.SUCCESS, 0);
        check.parent = healthy(900_000);
        check.grandparent = downSince(5000);
        check.ping(Signal.FAIL, 10_000);
        check.expire(500_000);
        assertThat(check.told()).isEmpty();
        check.grandparent = healthy(900_000);
        check.expire(900_000);
        assertThat(check.told()).containsExactly("DOWN@900");
    }

    @ParameterizedTest
    @CsvSource({"4999, ''", "5000, ''", "5001, DOWN@10"})
    void childThatHasSucceededSinceItsParentFellIsNotHeld(long successMs, String told) {
        check.parent = downSince(5000);
        check.ping(Signal.SUCCESS, successMs);
        check.ping(Signal.FAIL, 10_000);
        assertThat(String.join(" ", check.told())).isEqualTo(told);
    }

    @Test
    void childThatNeverSucceededIsHeld() {
        check.parent = downSince(5000);
        check.ping(Signal.FAIL, 10_000);
        assertThat(check.told()).isEmpty();
    }

    @Test
    void missThatAnEditDatesLongAgoStillWaitsForALookAtTheParent() {
        check.ping(Signal.SUCCESS, 0);
        check.parent = Parent.awaitedSince(900_000);
        check.edit(RULES.withTiming(new Timing(5, 1, ZoneOffset.UTC)), 900_000);
        check.expire(959_999);
        assertThat(check.told()).isEmpty();
        check.expire(960_000);
        assertThat(check.told()).containsExactly("DOWN@960");
    }

    private static Parent healthy(long asOfMs) {
        return new Parent(asOfMs, false, Millis.NONE, 0);
    }

    private static Parent downSince(long sinceMs) {
        return new Parent(sinceMs, true, 0, 0, sinceMs, 0);
    }
}
