package io.pingwheel.control.account;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotpTest {
    /** The ASCII digits 12345678901234567890, as in RFC 6238. */
    private static final String SECRET = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    @ParameterizedTest
    @CsvSource({
        "59,287082",
        "1111111109,081804",
        "1111111111,050471",
        "1234567890,005924",
        "2000000000,279037",
        "20000000000,353130"
    })
    void codesAreTheLastSixDigitsOfTheRfcVectors(long seconds, String code) {
        assertThat(Totp.code(SECRET, seconds * 1000)).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({"1234567859,false", "1234567860,true", "1234567890,true", "1234567949,true", "1234567950,false"})
    void codeWorksFromOneStepBeforeItsOwnUntilOneAfter(long seconds, boolean works) {
        assertThat(Totp.step(SECRET, " 005 924 ", seconds * 1000))
                .isEqualTo(works ? OptionalLong.of(1234567890 / 30) : OptionalLong.empty());
    }
}
