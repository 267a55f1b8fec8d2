package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParentTest {
    private static final long CHILD_DOWN_MS = 100_000;

    @ParameterizedTest
    @CsvSource({
        "looked at too soon,            100999, 900000, 50000,  true",
        "looked at late enough,         101000, 900000, 50000,  false",
        "about to fall,                 101000, 130000, 50000,  true",
        "not about to fall,             101000, 130001, 50000,  false",
        "succeeded as the child fell,   101000, 130000, 100000, true",
        "succeeded since,               101000, 130000, 100001, false"
    })
    void parentThatIsUpHoldsAnAlertOnlyWhileItsFateIsOpen(
            String name, long asOfMs, long downFromMs, long lastSuccessMs, boolean holds) {
        Parent parent = new Parent(asOfMs, false, downFromMs, lastSuccessMs);

        assertThat(Parent.anyHolds(List.of(parent), CHILD_DOWN_MS, Millis.NONE, 102_000))
                .as(name)
                .isEqualTo(holds);
    }

    @Test
    void parentThatNeverSucceededMayStillFall() {
        Parent parent = new Parent(101_000, false, 110_000, Millis.NONE);

        assertThat(Parent.anyHolds(List.of(parent), CHILD_DOWN_MS, Millis.NONE, 102_000))
                .isTrue();
    }
}
