package io.pingwheel.store.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.ping.Ping;
import java.io.IOException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobReportTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void membersAreReadHoweverTheBodyWasSaved(String encoding) throws IOException {
        String json =
                "\uFEFF {\"rows\": {\"msg\": 1}, \"duration\": 12.5, \"exit_code\": \"3\", \"error\": \"disk\nfull\"}\r\n";

        assertThat(JobReport.read(json.getBytes(encoding))).isEqualTo(new JobReport(12_500, 3, "disk\nfull"));
    }

    @Test
    void unescapedQuoteKeepsTheEarlierMembersAndNoHalfMessage() {
        byte[] body = "{\"exit_code\": 1, \"duration\": 2, \"error\": \"role \"x\" is missing\"}".getBytes(UTF_8);

        assertThat(JobReport.read(body)).isEqualTo(new JobReport(2000, 1, ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "done",
                "[1]",
                "{",
                "{\"duration\": -1, \"exit_code\": 256}",
                "{\"duration\": 1e99, \"msg\": null}"
            })
    void otherBodiesReportNothing(String body) {
        assertThat(JobReport.read(body.getBytes(UTF_8))).isEqualTo(JobReport.NONE);
    }

    @Property(tries = 3000, seed = "1")
    void damagedBodyIsStillRead(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] body = "{\"a\": [{}], \"duration\": 1.5, \"exit_code\": 3, \"msg\": \"é\\u00e9\"}".getBytes(UTF_8);
        random.ints(2, 0, body.length)
                .forEach(place -> body[place] = (byte) (random.nextBoolean() ? 0 : random.nextInt()));

        assertThat(JobReport.read(body).exitStatus()).isBetween(Ping.NO_EXIT_STATUS, Ping.EXIT_STATUS_MAX);
    }
}
