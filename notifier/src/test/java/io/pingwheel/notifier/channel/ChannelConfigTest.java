package io.pingwheel.notifier.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.core.net.AddressGuard;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelConfigTest {
    private static final Field TOKEN = Field.token("token", "Token");
    private static final Field PRIORITY =
            Field.of("priority", "Priority", new Field.Whole(1, 5)).orElse("3");
    private static final Field HEADERS =
            Field.of("headers", "Headers", new Field.Headers()).optional();
    private static final ChannelKind KIND =
            new Kind("sample", "Sample", List.of(TOKEN, PRIORITY, HEADERS, Field.baseUrl("https://a.example")));

    private record Kind(String name, String title, List<Field> fields) implements ChannelKind {
        @Override
        public Rate rate(ChannelConfig config) {
            return Rate.UNLIMITED;
        }

        @Override
        public Sender sender(ChannelConfig config, ChannelContext context) {
            throw new UnsupportedOperationException();
        }
    }

    @Test
    void valuesAreTakenAsPeoplePasteThem() {
        ChannelConfig config =
                create("{'token': ' hunter2-hunter2\\n', 'priority': '5', 'headers': 'A: b\\r\\n\\r\\nC:d '}");

        assertThat(config.text(TOKEN)).isEqualTo("hunter2-hunter2");
        assertThat(config.number(PRIORITY)).isEqualTo(5);
        assertThat(config.headers(HEADERS)).isEqualTo(Map.of("A", "b", "C", "d"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            {}                                              | config.token is required
            {'token': 'hunter 2'}                           | config.token must be printable ASCII without spaces
            {'token': 'a', 'priority': 6}                   | config.priority must be a whole number from 1 to 5
            {'token': 'a', 'tokn': 1}                       | config.tokn is not a setting; sample has token,
            {'token': 'a', 'headers': {'Host': 'b'}}        | config.headers has a malformed header
            {'token': 'a', 'base_url': 'http://10.0.0.1/'}  | config.base_url points at a private address
            """)
    void badValueNamesItsField(String json, String error) {
        assertThatThrownBy(() -> create(json)).hasMessageStartingWith(error).hasMessageNotContaining("hunter");
    }

    @Test
    void secretDoesNotFollowTheChannelToAnotherServer() {
        ChannelConfig config = create("{'token': 'hunter2'}");

        assertThat(config.edit(KIND, JsonObject.of("base_url", "https://a.example/v2"), AddressGuard.PUBLIC_ONLY)
                        .text(TOKEN))
                .isEqualTo("hunter2");
        assertThatThrownBy(() ->
                        config.edit(KIND, JsonObject.of("base_url", "https://b.example"), AddressGuard.PUBLIC_ONLY))
                .hasMessage("config.token must be sent again when base_url names another server");
    }

    @Test
    void secretsAreNeitherShownNorRepeatedInErrors() {
        ChannelConfig config = create("{'token': '123:hunter2-hunter2', 'base_url': 'https://me:pw@a.example'}");

        assertThat(config.publicPart(KIND).encode()).isEqualTo("{\"priority\":3,\"base_url\":\"https://a.example\"}");
        assertThat(config.hideSecrets(KIND, "bad token 123%3Ahunter2-hunter2")).isEqualTo("bad token 123%3A[hidden]");
    }

    private static ChannelConfig create(String json) {
        return ChannelConfig.create(KIND, new JsonObject(json.replace('\'', '"')), AddressGuard.PUBLIC_ONLY);
    }
}
