package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Signal;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class EditDuringOutageTest {
    @Test
    void reminderThatIsSwitchedOnCountsFromTheEdit() {
        Trial check = downAtZero(0);

        check.edit(remindingEvery(600), 100_000);
        check.expire(700_000);

        assertThat(check.told()).containsExactly("DOWN@0", "DOWN@700");
    }

    @Test
    void editDoesNotPutOffAReminderThatIsPlanned() {
        Trial check = downAtZero(600);

        check.edit(remindingEvery(3600), 500_000);

        assertThat(check.state().extras().reviewAtMs()).isEqualTo(600_000);
    }

    @Test
    void reminderThatIsSwitchedOffIsNotSent() {
        Trial check = downAtZero(600);

        check.edit(remindingEvery(0), 100_000);
        check.expire(900_000);

        assertThat(check.told()).containsExactly("DOWN@0");
    }

    @Test
    void removingTheParentThatHoldsAnAlertSendsIt() {
        Trial check =
                new Trial(CheckRules.DEFAULT.withTuning(new Tuning(1, 1, 0, 0, 0, List.of(), 0, 0, new UUID(1, 1), 0)));
        check.parent = new Parent(0, true, 0, Millis.NONE);
        check.ping(Signal.FAIL, 0);
        assertThat(check.told()).isEmpty();

        check.edit(CheckRules.DEFAULT, 100_000);

        assertThat(check.told()).containsExactly("DOWN@100");
    }

    private static Trial downAtZero(int remindEverySeconds) {
        Trial check = new Trial(remindingEvery(remindEverySeconds));
        check.ping(Signal.FAIL, 0);
        return check;
    }

    private static CheckRules remindingEvery(int seconds) {
        return CheckRules.DEFAULT.withTuning(new Tuning(1, 1, 0, 0, 0, List.of(), 0, seconds, null, 0));
    }
}
