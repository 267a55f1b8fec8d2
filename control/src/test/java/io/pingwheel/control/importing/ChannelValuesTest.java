package io.pingwheel.control.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.core.alert.AlertEvent;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelValuesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            textBlock =
                    """
            email    ; a@example.org                                            ; to=a@example.org        ; DOWN UP
            email    ; {'value': 'a@example.org', 'up': false, 'down': true}    ; to=a@example.org        ; DOWN
            slack    ; {'incoming_webhook': {'url': 'https://example.org/s'}}   ; url=https://example.org/s ; DOWN UP
            discord  ; {'webhook': {'url': 'https://discordapp.com/api/w'}}     ; url=https://discord.com/api/w ; DOWN UP
            telegram ; {'id': -1001234567890, 'thread_id': null}                ; token=1:abc             ; DOWN UP
            pd       ; {'service_key': '0123456789abcdef0123456789abcdef'}      ; routing_key=0123        ; DOWN UP
            ntfy     ; {'url': 'https://example.org', 'topic': 't', 'priority': 0, 'priority_up': 2} ; priority_up=2 ; UP
            gotify   ; {'url': 'https://example.org', 'token': 't'}             ; base_url=https://example.org ; DOWN UP
            po       ; uuuuuuuuuuuuuuuuuuuuuuuuuuuuuu|2|-3                      ; priority=2              ; DOWN
            zulip    ; {'bot_email': 'b@example.org', 'api_key': 'k', 'mtype': 'private', 'to': '7'} ; type=direct ; DOWN UP
            matrix   ; !room:example.org                                        ; room_id=!room           ; DOWN UP
            sms      ; {'value': '+15550100001', 'down': true}                  ; to=+15550100001         ; DOWN
            apprise  ; json://example.org                                       ; urls=json://            ; DOWN UP
            msteamsw ; https://example.org/t                                    ; url=https://example.org/t ; DOWN UP
            """)
    void eachKindKeepsItsDestinationAndDirections(String kind, String value, String setting, String directions) {
        ChannelValues.Converted converted = convert(kind, value.replace('\'', '"'));
        assertThat(converted.config().getMap().toString()).contains(setting);
        assertThat(Stream.of(AlertEvent.DOWN, AlertEvent.UP)
                        .filter(converted.events()::contains)
                        .map(Enum::name))
                .containsExactly(directions.split(" "));
    }

    @Test
    void missingCredentialIsNamedAndNotMadeUp() {
        ChannelValues.Converted converted = convert("matrix", "!room:example.org");
        assertThat(converted.missing()).containsExactly("MATRIX_HOMESERVER", "MATRIX_ACCESS_TOKEN");
        assertThat(converted.config().fieldNames()).containsExactly("room_id");
    }

    @Test
    void brokenValueIsNotQuoted() {
        assertThatThrownBy(() -> convert("webhook", "{\"url_down\": secret"))
                .hasMessage("its stored value cannot be read");
    }

    private static ChannelValues.Converted convert(String kind, String value) {
        return ChannelValues.convert(
                new ImportSource.Integration(UUID.randomUUID(), UUID.randomUUID(), "", kind, value, false, true),
                Map.of("TELEGRAM_TOKEN", "1:abc"));
    }
}
