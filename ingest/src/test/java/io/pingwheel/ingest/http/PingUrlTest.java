package io.pingwheel.ingest.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.ping.Signal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PingUrlTest {
    private static final UUID CHECK = UUID.fromString("5bf66975-d4c7-4bf5-bcc8-b8d8a82ea278");
    private static final String KEY = "fqOOd6-F4MMNuCEnzTU01w";

    @ParameterizedTest
    @ValueSource(
            strings = {"ping/ID", "ID", "api/ping/ID", "/ping//ID/", "ping/%20ID%0D", "ping/ID/success", "ping/UPPER"})
    void everySpellingNamesTheCheck(String path) {
        String filled = path.replace("ID", CHECK.toString())
                .replace("UPPER", CHECK.toString().toUpperCase(Locale.ROOT));

        assertThat(PingPath.parse(filled)).isEqualTo(new PingPath(new PingPath.ByUuid(CHECK), PathSignal.SUCCESS));
    }

    @Test
    void slugThatLooksLikeASignalIsStillTheSlug() {
        assertThat(PingPath.parse(KEY + "/Start/fail/"))
                .isEqualTo(new PingPath(new PingPath.BySlug(KEY, "start"), PathSignal.of(Signal.FAIL)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ping", "api/v3/checks/", "healthz", "badge/a/b.svg", KEY})
    void otherRoutesAreLeftAlone(String path) {
        assertThat(PingPath.parse(path)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/finish", "/-1", "/start/fail", "/$%3F", "x"})
    void unknownSuffixIsNeverASuccess(String suffix) {
        assertThatThrownBy(() -> PingPath.parse("ping/" + CHECK + suffix)).hasMessage("not found");
    }

    @ParameterizedTest
    @CsvSource({
        "'', start=1, START, -1",
        "'', start=0, SUCCESS, -1",
        "'', exit_code=0, SUCCESS, 0",
        "'', exit_code=2, EXIT, 2",
        "/2, status=failure, FAIL, 2",
        "'', create=1&schedule=*:0/15&tz=Europe/Riga, SUCCESS, -1",
        "'', exit_code=-9, FAIL, -1",
        "'', exit_code=3221225477, FAIL, -1",
        "'', status=Failure, FAIL, -1",
        "'', status=success&exit_code=2, SUCCESS, 2",
        "'', exit_code=0&status=failure, FAIL, 0",
        "/fail, status=success, FAIL, -1",
        "/0, status=failure, FAIL, 0",
        "/7, duration=5, EXIT, 7",
        "/start, exit_code=0, START, 0",
        "'', create=1?start=1, START, -1",
        "'', path=/var/log&day=2025%2F05&dir=/log, SUCCESS, -1",
        "'', output=see+x/fail, SUCCESS, -1"
    })
    void pathAndQueryGiveOneVerdict(String suffix, String query, Signal signal, int exitStatus) {
        assertThat(PingPath.parse(CHECK + suffix)
                        .pathSignal()
                        .or(PingQuery.parse(query).pathSignal()))
                .isEqualTo(new PathSignal(signal, exitStatus));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "create=1/start",
                "create=1%2Ffail",
                "create=1/1&rid=x",
                "create=1/start?rid=x",
                "duration=5/fail",
                "host=a/fail/",
                "/start",
                "create=1/whatever",
                "create=1&tz=Europe/Riga/fail",
                "create=1&schedule=*/5+*+*+*+*/start",
                "create=1&tags=db/1",
                "rid=5bf66975-d4c7-4bf5-bcc8-b8d8a82ea278/start"
            })
    void garbledSignalIsRefusedWithItsCause(String query) {
        assertThatThrownBy(() -> PingQuery.parse(query)).hasMessageContaining("the signal came after the query");
    }

    @ParameterizedTest
    @CsvSource({
        "exit_code=, exit_code",
        "exit_code=$?, exit_code",
        "status=meh, status",
        "start=2, start",
        "create=1&timeout=0, timeout",
        "create=1&grace=1h, grace"
    })
    void doubtfulSignalIsRefusedByName(String query, String parameter) {
        assertThatThrownBy(() -> PingQuery.parse(query)).hasMessageContaining(parameter + " must be");
    }

    @Test
    void outputIsTakenEvenWhenBadlyEscaped() {
        assertThat(PingQuery.parse("output=100%+done%3F%20caf%C3%A9?%").output())
                .asString(UTF_8)
                .isEqualTo("100% done? café?%");
    }

    @Property(tries = 5000, seed = "1")
    void anyUrlIsReadOrRefusedAndNothingElse(@ForAll long seed) {
        List<String> pieces = List.of(
                "/",
                "/",
                "?",
                "&",
                "=",
                "%",
                "%2",
                "%00",
                "%2F",
                "+",
                "ping",
                "api",
                CHECK.toString(),
                KEY,
                "start",
                "0",
                "99999999999999999999",
                "rid",
                "exit_code",
                "duration",
                "status",
                "output",
                "create",
                "-",
                ".",
                "e9",
                "ÿ");
        String text =
                new Random(seed).ints(9, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());

        Stream.<Runnable>of(
                        () -> PingPath.parse(text),
                        () -> PingPath.parse(CHECK + "/" + text),
                        () -> PingQuery.parse(text))
                .map(parse -> org.assertj.core.api.Assertions.catchThrowable(parse::run))
                .filter(Objects::nonNull)
                .forEach(thrown -> assertThat(thrown).as(text).isInstanceOf(PingRefusal.class));
    }
}
