package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

class MonitorTest {
    @Property(seed = "1")
    void pollsKeepOnePlaceInTheIntervalWhoeverMadeTheLastOne(
            @ForAll long bits, @ForAll @LongRange(max = 4_000_000_000_000L) long firstMs) {
        UUID check = new UUID(0, bits);
        long secondMs = Monitor.BLANK.nextPollMs(check, firstMs);
        assertThat(secondMs - firstMs).isBetween(30_000L, 89_999L);
        assertThat(Monitor.BLANK.nextPollMs(check, secondMs + 10_000)).isEqualTo(secondMs + 60_000);
    }
}
