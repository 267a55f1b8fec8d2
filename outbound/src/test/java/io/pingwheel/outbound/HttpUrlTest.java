package io.pingwheel.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpUrlTest {
    @ParameterizedTest
    @CsvSource({
        "' HTTPS://Example.ORG ', example.org, 443, /",
        "http://example.org:81?a=b#c, example.org, 81, /?a=b",
        "http://bücher.example/é x/100%?q=%20, xn--bcher-kva.example, 80, /%C3%A9%20x/100%25?q=%20",
        "http://[::1]:81/a, [::1], 81, /a",
        "http://my_service/a, my_service, 80, /a"
    })
    void urlIsTakenAsPeoplePasteIt(String text, String host, int port, String target) {
        assertThat(HttpUrl.parse(text))
                .extracting(HttpUrl::host, HttpUrl::port, HttpUrl::target)
                .containsExactly(host, port, target);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ftp://a/hunter2",
                "a/hunter2",
                "http:///hunter2",
                "http://a:0/hunter2",
                "http://a/hunter2\r\nX: y",
                "http://[1]/hunter2"
            })
    void badUrlIsRefusedWithoutItsPath(String text) {
        assertThatThrownBy(() -> HttpUrl.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageNotContaining("hunter2");
    }
}
