package io.pingwheel.core.alert;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.alert.OutboxBound.Size;
import io.pingwheel.core.alert.OutboxBound.Usage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OutboxBoundTest {
    private final OutboxBound bound = new OutboxBound(new Size(8, 1000), new Size(10, 5000));

    @Test
    void fullProjectSharesItsRoomAndLeavesOtherProjectsAlone() {
        Usage large = new Usage(1, 1, new Size(7, 0));
        Usage larger = new Usage(2, 1, new Size(9, 0));
        List<Usage> all = List.of(large, larger, new Usage(3, 1, new Size(2, 0)), new Usage(4, 2, new Size(8, 1000)));

        assertThat(bound.overflowing(all)).isEqualTo(Map.of(large, new Size(4, 1000), larger, new Size(4, 1000)));
    }

    @Test
    void bytesAloneCanOverflowAChannel() {
        Usage heavy = new Usage(1, 1, new Size(1, 1001));

        assertThat(bound.overflowing(List.of(heavy))).isEqualTo(Map.of(heavy, bound.channelMax()));
    }

    @Test
    void stormAndItsRecoveryFitOnOneChannel() {
        assertThat(OutboxBound.WAITING.overflowing(List.of(new Usage(1, 1, new Size(200_000, 200_000 * 2000L)))))
                .isEmpty();
    }
}
