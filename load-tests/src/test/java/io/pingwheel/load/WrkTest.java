package io.pingwheel.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WrkTest {
    @Test
    void rateFallsWhenTheEndComesAfterTheLastReply() {
        Wrk.Result result = Wrk.parse(output(0, 0, 3_000_000));

        assertThat(result.perSecondUntil(result.lastReply())).isEqualTo(500);
        assertThat(result.perSecondUntil(result.lastReply().plusSeconds(2))).isEqualTo(250);
    }

    @Test
    void errorReplyFails() {
        assertThatThrownBy(() -> Wrk.parse(output(1, 0, 3_000_000))).hasMessageContaining("1 of 1000 replies");
    }

    @Test
    void socketErrorFails() {
        assertThatThrownBy(() -> Wrk.parse(output(0, 1, 3_000_000))).hasMessageContaining("1 socket errors");
    }

    @Test
    void requestLeftInFlightFails() {
        assertThatThrownBy(() -> Wrk.parse(output(0, 0, 0))).hasMessageContaining("no reply");
    }

    @Test
    void complaintOfWrkIsPassedOn() {
        assertThatThrownBy(() -> Wrk.parse("unable to connect\n")).hasMessageContaining("unable to connect");
    }

    private static String output(int refusals, int socketErrors, long finishedUs) {
        return """
                Requests/sec: 499.10
                {"replies": 1000, "refusals": %d, "socketErrors": %d, "startedUs": 1000000, "finishedUs": %d, \
                "p50Us": 10, "p99Us": 20, "maxUs": 30}
                """
                .formatted(refusals, socketErrors, finishedUs);
    }
}
