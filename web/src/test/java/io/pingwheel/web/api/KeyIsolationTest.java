package io.pingwheel.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.store.project.Access;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MountedRoutes;
import io.pingwheel.web.support.StatusFixture;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.http.HttpMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Walks every mounted endpoint, in every version, with keys that must not reach the owner's data. */
class KeyIsolationTest {
    private static final String SECRET = "owners-secret";
    private static final Pattern PARAMETER = Pattern.compile(":(\\w+)");

    private final TestSite.Project owner = TestSite.shared().newProject();
    private final TestSite.Project outsider = TestSite.shared().newProject();
    private final Client client = owner.client();
    private final String channel = client.post(
                    "channels/",
                    "{'kind': 'webhook', 'name': '" + SECRET + "', 'config': {'url': 'http://127.0.0.1:"
                            + FreePorts.next() + "/'}}")
            .expect(201)
            .json()
            .getString("id");
    private final String check = client.createCheck("{'name': '" + SECRET + "', 'tags': '" + SECRET + "'}");

    private final String window = client.post(
                    "maintenance/", "{'name': '" + SECRET + "', 'check': '" + check + "', 'duration': 600}")
            .expect(201)
            .json()
            .getString("id");

    private final String statusPage = StatusFixture.pageWithIncident(client);

    /** Something of the owner's for each parameter that a path can have. */
    private final Map<String, String> parameters = Map.of(
            "check", check, "n", "1", "channel", channel, "window", window, "statusPage", statusPage, "incident", "1");

    static Stream<Named<Endpoint>> endpoints() {
        return MountedRoutes.of(TestSite.shared()).endpoints().stream()
                .map(endpoint -> Named.of(endpoint.method() + " " + endpoint.path(), endpoint));
    }

    @BeforeEach
    void ping() {
        client.ping(check, SECRET);
    }

    @ParameterizedTest
    @MethodSource("endpoints")
    void anotherProjectsKeyNeitherSeesNorChangesAnything(Endpoint endpoint) {
        String before = ownersData();
        String project = client.get("project/").expect(200).json().getString("uuid");
        Map<String, String> byUniqueKey = new HashMap<>(parameters);
        byUniqueKey.put("check", UniqueKey.of(UUID.fromString(check)));

        for (String key : List.of(outsider.client().apiKey(), outsider.readKey())) {
            for (Client.Reply reply : Stream.of(parameters, byUniqueKey)
                    .flatMap(each -> call(endpoint, each, key).stream())
                    .toList()) {
                assertThat(reply.text()).doesNotContain(SECRET, check, channel, project, statusPage);
                assertThat(reply.status())
                        .isIn(endpoint.path().contains(":") ? List.of(401, 403, 404) : List.of(200, 201, 400, 401));
            }
        }

        assertThat(ownersData()).isEqualTo(before);
        assertThat(call(endpoint, parameters, client.apiKey()).get(0).status())
                .as("the same request with the owner's key")
                .isNotIn(401, 403, 404, 405, 500);
    }

    @ParameterizedTest
    @MethodSource("endpoints")
    void readOnlyKeyNeitherWritesNorLearnsAPingUrl(Endpoint endpoint) {
        String before = ownersData();
        boolean allowed =
                endpoint.needs() == Access.READ_ONLY && endpoint.method().equals(HttpMethod.GET);

        for (Client.Reply reply : call(endpoint, parameters, owner.readKey())) {
            assertThat(reply.status()).isIn(allowed ? List.of(200, 400) : List.of(401));
            assertThat(reply.text()).doesNotContain(check, channel, owner.pingKey());
        }
        assertThat(ownersData()).isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("endpoints")
    void noKeyIsRefused(Endpoint endpoint) {
        assertThat(call(endpoint, parameters, null))
                .allSatisfy(
                        reply -> assertThat(reply.expect(401).text()).isEqualTo("{\"error\": \"missing api key\"}"));
    }

    @Test
    void routesWithoutAnApiKeyAreOnlyTheIntendedOnes() {
        assertThat(MountedRoutes.of(TestSite.shared()).openRoutes())
                .extracting(OpenRoute::path)
                .allMatch(
                        path -> path.matches("/api/v\\d/(status|metrics|bounces|notifications/:id/status|openapi.json)"
                                + "|/api/v3/projects(/.*)?|/unsubscribe/:token/now"
                                + "|/(b|badge|status)/.*|/projects/:project/(checks/)?metrics.*"));
    }

    @Test
    void anotherProjectsChannelCannotBeAssigned() {
        outsider.client().post("checks/", "{'channels': '" + channel + "'}").expect(400);
    }

    @Test
    void uniqueDoesNotMatchAnotherProjectsCheck() {
        outsider.client()
                .post("checks/", "{'name': '" + SECRET + "', 'unique': ['name']}")
                .expect(201);
    }

    @Test
    void ownersMetricsUrlShowsAnOutsiderOnlyTheirOwnProject() {
        String url = "/projects/" + client.get("project/").json().getString("uuid");

        assertThat(List.of(
                        client.fetch(url + "/metrics/", "Authorization", "Bearer " + outsider.readKey()),
                        client.fetch(url + "/metrics/" + outsider.readKey()),
                        client.fetch(url + "/checks/metrics/" + outsider.readKey())))
                .allSatisfy(reply -> assertThat(reply.expect(200).text())
                        .contains("hc_checks_total 0")
                        .doesNotContain(SECRET));
    }

    private List<Client.Reply> call(Endpoint endpoint, Map<String, String> values, String key) {
        String path = PARAMETER
                .matcher(endpoint.path())
                .replaceAll(name -> requireNonNull(values.get(name.group(1)), "add a value for " + name.group()));
        byte[] body =
                endpoint.method().equals(HttpMethod.POST) ? "{\"name\": \"changed\"}".getBytes(UTF_8) : new byte[0];
        String[] headers = key == null ? new String[0] : new String[] {"X-Api-Key", key};
        return Stream.of(1, 2, 3)
                .map(version -> client.send(endpoint.method().name(), "/api/v" + version + "/" + path, body, headers))
                .toList();
    }

    private String ownersData() {
        return Stream.of(
                        "checks/",
                        "channels/",
                        "project/",
                        "status-pages/",
                        "status-pages/" + statusPage + "/incidents/")
                .map(path -> client.get(path).expect(200).text())
                .collect(Collectors.joining());
    }
}
