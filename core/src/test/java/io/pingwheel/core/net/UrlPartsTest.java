package io.pingwheel.core.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.net.UrlParts.HostAndPort;
import io.pingwheel.core.net.UrlParts.Syntax;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlPartsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    HTTP     | HTTPS://me:p@ss@a.example:81/x?y=1#z | https | me   | p@ss  | a.example:81 | /x  | y=1
                    HTTP     | http://a.example/b:c@d.example       | http  | ''   | ''    | a.example    | /b:c@d.example | ''
                    HTTP     | http://a.example#@d.example          | http  | ''   | ''    | a.example    | ''  | ''
                    DATABASE | redis://:a/b#?@one:1,two:2/3         | redis | ''   | a/b#? | one:1,two:2  | /3  | ''
                    DATABASE | redis://me@one/#?a=#                 | redis | me   | ''    | one          | /#  | a=#
                    SMTP     | smtp://a/b@c:d:e@relay?security=none | smtp  | a/b@c | d:e  | relay        | ''  | security=none
                    """)
    void urlIsSplitByItsSyntax(
            Syntax syntax,
            String text,
            String scheme,
            String user,
            String password,
            String authority,
            String path,
            String parameters) {
        UrlParts url = UrlParts.split(" " + text + "\n", syntax).orElseThrow();

        assertThat(List.of(url.scheme(), url.user(), url.password(), url.authority(), url.path(), url.parameters()))
                .containsExactly(scheme, user, password, authority, path, parameters);
        assertThat(url).hasToString(authority);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a.example/x", "http:/a.example", "://a.example"})
    void textWithoutASchemeIsNoUrl(String text) {
        assertThat(UrlParts.split(text, Syntax.HTTP)).isEmpty();
    }

    @Test
    void serverHasAHostAndPerhapsAPort() {
        assertThat(HostAndPort.parse("[::1]:81")).contains(new HostAndPort("[::1]", Optional.of(81)));
        assertThat(HostAndPort.parse("my_db"))
                .contains(new HostAndPort("my_db", Optional.empty()))
                .get()
                .matches(HostAndPort::isPlain);
        assertThat(HostAndPort.parse("bücher.example").orElseThrow().isPlain()).isFalse();
        assertThat(HostAndPort.parse("a.example\\@b.example")).isEmpty();
        assertThat(List.of(0, 1, 65_535, 65_536)).map(UrlParts::isPort).containsExactly(false, true, true, false);
    }

    @Property(tries = 3000, seed = "1")
    void splittingLosesNothingButAFragment(@ForAll("tails") String tail, @ForAll Syntax syntax) {
        UrlParts url = UrlParts.split("x://" + tail, syntax).orElseThrow();

        String rest = url.authority() + url.path() + url.query();
        String kept = syntax == Syntax.HTTP ? tail.replaceFirst("#.*", "") : tail;
        assertThat(kept).isIn(url.userInfo() + rest, url.userInfo() + "@" + rest);
    }

    @Property(tries = 500, seed = "1")
    void decodingUndoesEncoding(@ForAll("tails") String text) {
        assertThat(PercentEncoding.decode(PercentEncoding.encode(" " + text))).isEqualTo(" " + text);
    }

    @Test
    void plusAndStrayPercentStandForThemselves() {
        assertThat(PercentEncoding.decode("a+b%zz%40%")).isEqualTo("a+b%zz@%");
    }

    @Provide
    Arbitrary<String> tails() {
        return Arbitraries.strings().withChars("a4:@/?#%+\\[]é").ofMaxLength(12);
    }
}
