package io.pingwheel.core.ping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BodyKeeperTest {
    private static final Pattern CUT = Pattern.compile("(?s)(.*)\n\\[\\.\\.\\. (\\d+) bytes cut \\.\\.\\.]\n(.*)");

    @Test
    void bodyAtTheLimitIsKeptWhole() {
        byte[] body = new byte[BodyKeeper.BYTES_MAX];
        new Random(1).nextBytes(body);

        assertThat(BodyKeeper.cut(body)).isEqualTo(body);
    }

    @Property(tries = 40, seed = "1")
    void longTextKeepsItsStartAndEndHoweverItArrives(
            @ForAll @IntRange(min = 100_001, max = 320_000) int bytesMin,
            @ForAll @IntRange(min = 1, max = 120_000) int pieceBytes) {
        Random random = new Random(bytesMin);
        List<String> letters = List.of("a", "é", "€", "😀");
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        while (sent.size() < bytesMin) {
            sent.writeBytes(letters.get(random.nextInt(letters.size())).getBytes(UTF_8));
        }
        byte[] whole = sent.toByteArray();
        BodyKeeper keeper = new BodyKeeper();
        for (int from = 0; from < whole.length; from += pieceBytes) {
            keeper.append(Arrays.copyOfRange(whole, from, Math.min(whole.length, from + pieceBytes)));
        }

        Matcher kept = CUT.matcher(new String(keeper.body(), UTF_8));

        assertThat(kept.matches()).isTrue();
        assertThat(sent.toString(UTF_8)).startsWith(kept.group(1)).endsWith(kept.group(3));
        assertThat((kept.group(1) + kept.group(3)).getBytes(UTF_8))
                .hasSize(whole.length - Integer.parseInt(kept.group(2)));
        assertThat(keeper.body().length).isBetween(BodyKeeper.BYTES_MAX - 60, BodyKeeper.BYTES_MAX);
    }
}
