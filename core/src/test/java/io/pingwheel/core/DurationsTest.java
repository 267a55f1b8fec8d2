package io.pingwheel.core;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "90|90",
                "0|0",
                "90s|90",
                "1h30m|5400",
                "1 day|86400",
                "' 2 Weeks '|1209600",
                "1.5h|5400",
                ".5 min|30",
                "1 hour, 30 mins and 5 secs|5405",
                "1\u00a0HR|3600"
            })
    void readsWhatPeopleWrite(String text, long seconds) {
        assertThat(Durations.parseSeconds(text)).contains(seconds);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "h", "-5m", "1h30", "1.5", "0.5s", "500ms", "1 month", "1,5h", "1e3s", "99999999999999999999"
            })
    void refusesWhatIsUnclearOrNotWholeSeconds(String text) {
        assertThat(Durations.parseSeconds(text)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0,0 seconds", "5400,1 hour 30 minutes", "604801,7 days 1 second"})
    void printsEveryUnitThatIsNeeded(long seconds, String text) {
        assertThat(Durations.print(seconds)).isEqualTo(text);
    }

    @Property(seed = "1")
    void printedDurationReadsBackTheSame(@ForAll @LongRange(max = 1_000_000_000_000L) long seconds) {
        assertThat(Durations.parseSeconds(Durations.print(seconds))).contains(seconds);
    }

    @Property(seed = "1", tries = 5000)
    void anyTextIsRefusedOrIsADuration(
            @ForAll @StringLength(max = 8) @Chars({'0', '9', '.', ',', ' ', '-', 'w', 'h', 's'}) String text) {
        assertThat(Durations.parseSeconds(text).orElse(0L)).isNotNegative();
    }
}
