package io.pingwheel.web.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.StatusFixture;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusApiTest {
    private final StatusFixture page = new StatusFixture(TestSite.shared());
    private final Client client = page.client;

    @Test
    void slugFollowsFromTheTitleAndIsNotGivenTwice() {
        String title = "{'title': ' Café " + page.slug + " '}";

        JsonObject created = client.post("status-pages/", title).expect(201).json();

        assertThat(created.getString("url")).isEqualTo(client.site() + "/status/cafe-" + page.slug);
        TestSite.shared().newProject().client().post("status-pages/", title).expect(409);
        client.post(page.api, "{'slug': 'CAFE-" + page.slug + "'}").expect(409);
    }

    @Test
    void updateKeepsWhatItLeavesOut() {
        JsonObject before = page.setLogo(StatusFixture.png()).expect(200).json();

        JsonObject after =
                client.post(page.api, "{'description': 'Hello'}").expect(200).json();

        assertThat(after).isEqualTo(before.put("description", "Hello"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            textBlock =
                    """
                    'title': ' '                                  | title is required
                    'slug': 'a/b'                                 | slug must begin
                    'tz': 'Mars'                                  | tz is not a valid timezone
                    'logo': '!'                                   | logo is not Base64
                    'checks': ['CHECK']                           | checks[0]: it is not an object
                    'checks': [{'check': 'CHECK'}]                | checks[0]: name is required
                    'checks': [{'check': 'other', 'name': 'A'}]   | checks[0]: check is not a check of this project
                    'checks': [{'check': 'CHECK', 'name': 'A'}, {'check': 'CHECK', 'name': 'B'}] | is on the page
                    """)
    void mistakeIsNamedAndChangesNothing(String members, String error) {
        String before = client.get(page.api).text();

        Client.Reply reply =
                client.post(page.api, "{'description': 'new', " + members.replace("CHECK", page.check) + "}");

        assertThat(reply.expect(400).json().getString("error")).contains(error);
        assertThat(client.get(page.api).text()).isEqualTo(before);
    }

    @Test
    void anotherProjectsCheckCannotBeShown() {
        String foreign = TestSite.shared().newProject().client().createCheck("{}");

        client.post(page.api, "{'checks': [{'check': '" + foreign + "', 'name': 'A'}]}")
                .expect(400);
    }

    @Test
    void pageShowsAHundredChecksInOrderAndNoMore() {
        JsonArray checks = new JsonArray();
        client.createChecks(100, "job", "{}")
                .forEach(uuid -> checks.add(0, JsonObject.of("check", uuid, "name", "N" + checks.size())));

        JsonObject saved = client.api("POST", page.api, JsonObject.of("checks", checks))
                .expect(200)
                .json();

        assertThat(saved.getJsonArray("checks")).isEqualTo(checks);
        assertThat(client.fetch(page.path + "/status.json").list("checks"))
                .hasSize(100)
                .first()
                .matches(first -> first.getString("name").equals("N99"));
        checks.add(JsonObject.of("check", page.check, "name", "One more"));
        client.api("POST", page.api, JsonObject.of("checks", checks)).expect(400);
    }

    @Test
    void deletedCheckLeavesThePage() {
        client.delete("checks/" + page.check).expect(200);

        assertThat(client.get(page.api).list("checks")).isEmpty();
    }

    @Test
    void logoIsKnownByItsBytesAndBounded() {
        Map.of("\u00ff\u00d8\u00ff\u00e0", "image/jpeg", "RIFF\0\0\0\0WEBPVP8L", "image/webp")
                .forEach((start, type) -> {
                    page.setLogo(start.getBytes(ISO_8859_1)).expect(200);
                    assertThat(client.fetch(page.path + "/logo").header("Content-Type"))
                            .isEqualTo(type);
                });
        page.setLogo("<svg xmlns=\"http://www.w3.org/2000/svg\"/>".getBytes(UTF_8))
                .expect(400);
        page.setLogo(Arrays.copyOf(StatusFixture.png(), 256 * 1024 + 1)).expect(400);
        page.setLogo(StatusFixture.png()).expect(200);
        assertThat(client.fetch(page.path + "/logo").bytes()).isEqualTo(StatusFixture.png());

        client.post(page.api, "{'logo': null}").expect(200);

        client.fetch(page.path + "/logo").expect(404);
    }

    @Test
    void incidentGoesFromInvestigatingToResolved() {
        JsonObject opened = page.openIncident(", 'time': '2020-05-01T10:00:00Z'")
                .expect(201)
                .json();
        String incident = page.api + "/incidents/" + opened.getInteger("id");

        for (String stage : List.of("identified", "monitoring", "Resolved")) {
            client.post(
                            incident + "/updates",
                            "{'status': '" + stage + "', 'message': 'News', 'time': '2020-05-01T11:00:00Z'}")
                    .expect(201);
        }

        assertThat(opened.getValue("resolved")).isNull();
        assertThat(client.get(incident).list("updates"))
                .extracting(update -> update.getString("status"))
                .containsExactly("investigating", "identified", "monitoring", "resolved");
        assertThat(client.get(incident).json().getString("resolved")).isEqualTo("2020-05-01T11:00:00+00:00");
    }

    @Test
    void updateIsNeitherInTheFutureNorBeforeTheLast() {
        page.openIncident("").expect(201);

        for (String time : List.of("2020-01-01", "2999-01-01")) {
            client.post(page.api + "/incidents/1/updates", "{'message': 'News', 'time': '" + time + "'}")
                    .expect(400);
        }
    }

    @Test
    void incidentCanBeCorrected() {
        page.openIncident("").expect(201);

        client.post(page.api + "/incidents/1", "{'impact': 'major'}").expect(200);
        client.post(page.api + "/incidents/1/updates/1", "{'message': 'Better'}")
                .expect(200);

        assertThat(client.get(page.api + "/incidents/1").text())
                .contains("Slow exports", "major", "Better")
                .doesNotContain("looking");
        client.post(page.api + "/incidents/1", "{'status': 'resolved'}").expect(400);
        client.post(page.api + "/incidents/1/updates/2", "{'message': 'None'}").expect(404);
    }

    @Test
    void deletedIncidentsNumberIsNotUsedAgain() {
        page.openIncident("").expect(201);
        client.delete(page.api + "/incidents/1").expect(200);

        page.openIncident("").expect(201);

        assertThat(client.get(page.api + "/incidents/").list("incidents"))
                .extracting(each -> each.getInteger("id"))
                .containsExactly(2);
    }

    @Test
    void openIncidentsAreBounded() {
        IntStream.range(0, 20).forEach(n -> page.openIncident("").expect(201));

        page.openIncident("").expect(403);
        page.openIncident(", 'status': 'resolved'").expect(201);
    }

    @Test
    void oldestResolvedIncidentIsForgottenButNoOpenOne() {
        page.openIncident("").expect(201);
        TestSite.shared()
                .query(
                        """
                INSERT INTO incidents SELECT id, n, 'Old', 'none', '[["resolved", "Over", 0]]', n
                FROM status_pages, generate_series(1001, 1200) AS n WHERE slug = $1""",
                        page.slug);

        page.openIncident(", 'status': 'resolved'").expect(201);

        client.get(page.api + "/incidents/1001").expect(404);
        assertThat(client.get(page.api + "/incidents/").list("incidents"))
                .extracting(each -> each.getInteger("id"))
                .hasSize(201)
                .startsWith(1, 2, 1200);
    }
}
