package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.core.schedule.Schedule;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A check with a period of 100 s and a grace time of 10 s that expects its first ping. It is created at 50 s. */
class FirstPingTest {
    private static final CheckRules PLAIN = CheckRules.DEFAULT.withTiming(new Timing(100, 10, ZoneOffset.UTC));
    private static final CheckRules EXPECTING = expecting(1, 0);

    private final Trial check = new Trial(PLAIN);

    @Test
    void checkThatIsNeverPingedGoesDown() {
        check.edit(EXPECTING, 50_000);
        check.expire(900_000);
        assertThat(check.told()).containsExactly("DOWN@160");
        assertThat(check.alerts.get(0).cause()).isEqualTo(new Cause.Missed(150_000));
    }

    @Test
    void withoutTheRuleItWaitsForEver() {
        assertThat(check.edit(PLAIN, 50_000).state()).isEqualTo(CheckState.NEW);
    }

    @Test
    void scheduledCheckIsDueAtItsNextTime() {
        check.edit(EXPECTING.withTiming(new Timing(100, 10, ZoneOffset.UTC, Schedule.parse("0 * * * *"))), 50_000);
        assertThat(check.deadlineMs()).isEqualTo(3_610_000);
    }

    @Test
    void neitherStartsNorEditsPutItOff() {
        check.edit(EXPECTING, 50_000);
        LongStream.iterate(55_000, ms -> ms < 160_000, ms -> ms + 5000).forEach(ms -> {
            check.ping(Signal.START, ms);
            check.edit(EXPECTING, ms);
        });
        check.expire(160_000);
        assertThat(check.told()).containsExactly("DOWN@160");
    }

    @Test
    void firstRunGetsItsOwnTimeLimitAndLaterStartsAddNothing() {
        check.edit(expecting(1, 500), 50_000);
        LongStream.iterate(150_000, ms -> ms < 900_000, ms -> ms + 100_000).forEach(ms -> check.ping(Signal.START, ms));
        assertThat(check.told()).containsExactly("DOWN@650");
    }

    @Test
    void resumptionStartsTheWaitAgain() {
        check.edit(EXPECTING, 50_000);
        check.ping(Signal.SUCCESS, 60_000);
        check.pause(70_000);
        assertThat(check.resume(500_000).state().status()).isEqualTo(Status.NEW);
        check.expire(900_000);
        assertThat(check.told()).containsExactly("DOWN@610");
    }

    @Test
    void missesCountTowardsTheThreshold() {
        check.edit(expecting(3, 0), 50_000);
        check.expire(900_000);
        assertThat(check.told()).containsExactly("DOWN@360");
    }

    @ParameterizedTest
    @ValueSource(longs = {60_000, 200_000})
    void turningItOffEndsTheWait(long atMs) {
        check.edit(expecting(3, 0), 50_000);
        check.expire(atMs);
        assertThat(check.edit(PLAIN, atMs).state()).isEqualTo(CheckState.NEW);
    }

    @Test
    void monitorWaitsForItsFirstPoll() {
        assertThat(check.edit(EXPECTING.withMonitor(Monitor.BLANK), 50_000).state())
                .isEqualTo(CheckState.NEW);
    }

    private static CheckRules expecting(int failureThreshold, int runTimeoutSeconds) {
        return PLAIN.withTuning(
                new Tuning(failureThreshold, 1, runTimeoutSeconds, 0, 0, List.of(), 0, 0, null, 0, true));
    }
}
