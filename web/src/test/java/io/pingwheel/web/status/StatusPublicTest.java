package io.pingwheel.web.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MountedRoutes;
import io.pingwheel.web.support.StatusFixture;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class StatusPublicTest {
    private static final long DAY_MS = 86_400_000;

    private final StatusFixture page = new StatusFixture(TestSite.shared());
    private final Client client = page.client;

    @Test
    void noPublicRouteRevealsAnythingPrivateOrSetsACookie() {
        page.ping(page.check, "/fail");
        page.setLogo(StatusFixture.png()).expect(200);
        page.openIncident("").expect(201);
        page.openIncident(", 'status': 'resolved'").expect(201);
        List<String> paths = MountedRoutes.of(TestSite.shared()).openRoutes().stream()
                .map(OpenRoute::path)
                .filter(path -> path.startsWith("/status/"))
                .map(path -> path.replace(":slug", page.slug))
                .toList();

        assertThat(paths).hasSize(5).allSatisfy(path -> {
            Client.Reply reply = client.fetch(path).expect(200);
            assertThat(reply.text() + reply.headers().map())
                    .doesNotContain(StatusFixture.PRIVATE, page.project.pingKey(), "<script")
                    .doesNotContainPattern("\\p{XDigit}{8}-\\p{XDigit}{4}-|\\p{XDigit}{32}");
            assertThat(reply.header("Set-Cookie")).isNull();
            assertThat(reply.header("Cache-Control")).isEqualTo("public, max-age=0, s-maxage=5");
            client.fetch(path, "If-None-Match", "\"other\"").expect(200);
        });
    }

    @Test
    void unchangedFeedIsNotSentAgain() {
        String tag = client.fetch(page.path + "/feed.atom").header("ETag");

        client.fetch(page.path + "/feed.atom", "If-None-Match", tag).expect(304);
    }

    @Test
    void outageAcrossMidnightCountsOnBothDays() {
        long midnightMs = System.currentTimeMillis() / DAY_MS * DAY_MS - 3 * DAY_MS;
        StatusFixture.addOutage(TestSite.shared(), page.check, midnightMs - DAY_MS / 4, midnightMs + 864_000);
        page.ping(page.check, "");

        JsonArray days =
                page.publicJson().getJsonArray("checks").getJsonObject(0).getJsonArray("days");

        assertThat(IntStream.range(0, 3).mapToObj(n -> days.getJsonObject(n).getDouble("uptime")))
                .containsExactly(0.75, 0.99, 1.0);
        assertThat(days.getJsonObject(1).getString("date"))
                .isEqualTo(LocalDate.ofEpochDay(midnightMs / DAY_MS).toString());
        String html = client.fetch(page.path).text();
        assertThat(html).contains("75.00%, down 6 hours", "2 days with downtime");
        assertThat(Pattern.compile("<i class=\"\\w+\" title").matcher(html).results())
                .hasSize(90);
    }

    @Test
    void checkThatNeverRanClaimsNoUptime() {
        JsonObject check = page.publicJson().getJsonArray("checks").getJsonObject(0);

        assertThat(check.getValue("uptime")).isNull();
        assertThat(check.getJsonArray("days")).isEmpty();
    }

    @Test
    void overallStateIsTheWorseOfChecksAndOpenIncidents() {
        String other = client.createCheck("{}");
        page.ping(page.check, "");
        page.ping(other, "/fail");
        assertThat(overall()).isEqualTo("operational");

        page.openIncident(", 'impact': 'minor'").expect(201);
        page.openIncident(", 'impact': 'critical', 'status': 'resolved'").expect(201);
        assertThat(overall()).isEqualTo("degraded");

        client.post(
                page.api,
                "{'checks': [{'check': '%s', 'name': 'A'}, {'check': '%s', 'name': 'B'}]}"
                        .formatted(page.check, other));
        assertThat(overall()).isEqualTo("partial_outage");

        client.post(page.api, "{'checks': [{'check': '%s', 'name': 'B'}]}".formatted(other));
        assertThat(overall()).isEqualTo("major_outage");
        assertThat(client.fetch(page.path + "/badge.svg").text()).contains("status: major outage");
    }

    @Test
    void creatingMovingAndDeletingAPageShowAtOnce() {
        String other = StatusFixture.newSlug();
        client.fetch(page.path).expect(200);
        client.fetch("/status/" + other).expect(404);

        client.post(page.api, "{'slug': '" + other + "'}").expect(200);
        client.fetch(page.path).expect(404);
        client.fetch("/status/" + other.toUpperCase(Locale.ROOT) + "/").expect(200);

        client.post("status-pages/", "{'title': '" + page.slug + "'}").expect(201);
        client.fetch(page.path).expect(200);

        client.delete(page.api).expect(200);
        client.fetch("/status/" + other).expect(404);
    }

    @Test
    void feedIsAtomWithTheNewestUpdateFirstAndMarkupAsText() throws Exception {
        page.openIncident("").expect(201);
        client.post(page.api + "/incidents/1/updates", "{'status': 'resolved', 'message': '<b>&]]>\\u0001\\uffffé'}")
                .expect(201);

        Document feed = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(
                        client.fetch(page.path + "/feed.atom").bytes()));

        assertThat(texts(feed, "title"))
                .containsExactly("Acme", "Resolved: Slow exports", "Investigating: Slow exports");
        assertThat(texts(feed, "content")).containsExactly("<b>&]]>é", "We are looking.");
        assertThat(texts(feed, "id")).hasSize(3).doesNotHaveDuplicates();
    }

    private String overall() {
        return page.publicJson().getString("status");
    }

    private static List<String> texts(Document feed, String element) {
        var nodes = feed.getElementsByTagNameNS("http://www.w3.org/2005/Atom", element);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(n -> nodes.item(n).getTextContent())
                .toList();
    }
}
