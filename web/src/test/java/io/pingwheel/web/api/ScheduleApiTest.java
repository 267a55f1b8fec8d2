package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleApiTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();

    @Test
    void readOnlyKeyPreviewsASchedule() {
        JsonObject preview = client.withKey(project.readKey())
                .get("schedules/preview?schedule=15+9+*+*+1&tz=Asia/Calcutta&after=2031-07-09&count=2")
                .expect(200)
                .json();

        assertThat(preview.getJsonArray("next"))
                .containsExactly("2031-07-14T03:45:00+00:00", "2031-07-21T03:45:00+00:00");
        assertThat(preview.getString("description")).isEqualTo("At 09:15 on Monday");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2031-07-09T10:00:00Z",
                "2031-07-09t10:00:00.123456z",
                "2031-07-09T12:00:00+02:00",
                "2031-07-09T12:00%2B0200",
                "2031-07-09+05:00-05",
                "20310709T100000Z",
                "2031-07-09+07:00"
            })
    void afterIsReadAsPeopleWriteIt(String after) {
        JsonObject preview = client.get("schedules/preview?schedule=minutely&tz=Etc/GMT+3&count=1&after=" + after)
                .expect(200)
                .json();

        assertThat(preview.getJsonArray("next")).containsExactly("2031-07-09T10:01:00+00:00");
    }

    @ParameterizedTest
    @CsvSource({
        "tz=UTC, schedule is missing",
        "schedule=0+24+*+*+*, the hour must be from 0 to 23",
        "schedule=daily&tz=Moon, tz must be",
        "schedule=daily&after=2031-02-30, after must be",
        "schedule=daily&count=101, count must be"
    })
    void previewNamesTheCauseOfARefusal(String query, String cause) {
        assertThat(client.get("schedules/preview?" + query).expect(400).text()).contains(cause);
    }

    @Test
    void scheduleWinsOverATimeout() {
        JsonObject check =
                client.check(client.createCheck("{'schedule': '@daily', 'timeout': 60, 'tz': 'US/Eastern'}"));

        assertThat(check.getMap())
                .containsAllEntriesOf(Map.of("schedule", "@daily", "tz", "America/New_York"))
                .doesNotContainKey("timeout");
    }

    @Test
    void timeoutAloneRemovesTheSchedule() {
        String check = client.createCheck("{'schedule': 'daily'}");

        assertThat(client.post("checks/" + check, "{'grace': 5}").json().getString("schedule"))
                .isEqualTo("daily");
        assertThat(client.post("checks/" + check, "{'timeout': 90}").json().getMap())
                .containsEntry("timeout", 90)
                .doesNotContainKeys("schedule", "tz");
    }

    @Test
    void zoneOfAPeriodCheckServesALaterSchedule() {
        String check = client.createCheck("{'timeout': 600, 'tz': 'Asia/Tokyo'}");
        client.ping(check);

        JsonObject updated = client.post("checks/" + check, "{'schedule': '2150-01-01 12:00'}")
                .json();

        assertThat(updated.getString("next_ping")).isEqualTo("2150-01-01T03:00:00+00:00");
    }

    @Test
    void uniqueLooksForTheTimeoutThatCameWithASchedule() {
        client.createCheck("{'timeout': 86400}");
        String wanted = client.createCheck("{'timeout': 120}");

        JsonObject found = client.post("checks/", "{'schedule': 'daily', 'timeout': 120, 'unique': ['timeout']}")
                .expect(200)
                .json();

        assertThat(found.getString("uuid")).isEqualTo(wanted);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            textBlock =
                    """
            {'schedule': ''}               | schedule is not a valid cron or OnCalendar expression
            {'schedule': '*-02-30'}        | schedule is not a valid cron or OnCalendar expression
            {'schedule': 5, 'tz': 'Moon'}  | schedule is not a string
            {'tz': '+02:00'}               | tz is not a valid timezone
            """)
    void badMemberIsRefused(String body, String error) {
        assertThat(client.post("checks/", body).expect(400).json().getString("error"))
                .isEqualTo("json validation error: " + error);
    }

    @Test
    void checkWhoseScheduleHasRunOutStaysUp() {
        String check = client.createCheck("{'schedule': '2020-02-02', 'grace': 0}");

        client.ping(check);

        assertThat(client.check(check).getMap()).containsEntry("status", "up").containsEntry("next_ping", null);
    }

    @Test
    void missedOccurrenceTakesTheCheckDown() {
        String check = client.createCheck("{'schedule': '*:*:*', 'grace': 0}");

        client.ping(check);

        await().untilAsserted(() -> assertThat(
                        client.get("checks/" + check + "/flips/").list("flips"))
                .extracting(flip -> flip.getInteger("up"))
                .containsExactly(0, 1));
    }
}
