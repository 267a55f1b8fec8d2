package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.support.TestOptions;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MountedRoutes;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectsApiTest {
    private static final String KEY = "the-operators-key-of-32-letters!";
    private static final TestSite SERVER = TestSite.start(new TestOptions().operatorKey(KEY));

    private final Client operator = SERVER.client().withKey(KEY);

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Test
    void projectIsCreatedRenamedRekeyedAndDeleted() {
        JsonObject made =
                operator.post("projects/", "{'name': ' Acme '}").expect(201).json();
        String path = "projects/" + made.getString("uuid");
        Client tenant = operator.withKey(made.getString("read_write_key"));
        tenant.createCheck("{'slug': 'job'}");
        tenant.ping(made.getString("ping_key") + "/job");
        Client reader = operator.withKey(made.getString("read_only_key"));

        operator.post(path, "{'name': 'Acme Ltd'}").expect(200);
        JsonObject shown = operator.get(path).expect(200).json();
        assertThat(shown).isEqualTo(reader.get("project/").json());
        assertThat(shown.getString("name")).isEqualTo("Acme Ltd");
        assertThat(operator.get("projects/").list("projects")).contains(shown);

        String rotated =
                operator.post(path + "/keys/read-only", "").expect(200).json().getString("read_only_key");
        reader.get("checks/").expect(401);
        assertThat(reader.withKey(rotated).get("checks/").list("checks")).hasSize(1);

        operator.delete(path).expect(200);
        operator.get(path).expect(404);
        tenant.get("checks/").expect(401);
    }

    @Test
    void deletingAProjectResolvesItsIncidentsBeforeItsChannelsGo() {
        JsonObject made =
                operator.post("projects/", "{'name': 'Acme'}").expect(201).json();
        Client tenant = operator.withKey(made.getString("read_write_key"));
        try (Receiver pager = new Receiver()) {
            tenant.createPagerDuty(pager.url());
            tenant.ping(tenant.createCheck("{'channels': '*'}") + "/fail");
            pager.awaitAccepted(1);
            operator.delete("projects/" + made.getString("uuid")).expect(200);
            assertThat(pager.awaitAccepted(2))
                    .extracting(event -> event.json().getString("event_action"))
                    .containsExactly("trigger", "resolve");
        }
    }

    @Test
    void ownerIsAddedIfTheyHaveAnAccountAndElseInvited() {
        JsonObject first = operator.post("projects/", "{'name': 'One', 'owner': 'Ada@example.org'}")
                .expect(201)
                .json();
        Visitor ada = new Visitor(operator);
        ada.post(URI.create(first.getString("invitation_url")).getPath(), "password", Visitor.PASSWORD)
                .expect(303);

        JsonObject second = operator.post("projects/", "{'name': 'Two', 'owner': 'ada@example.org'}")
                .expect(201)
                .json();

        assertThat(second.getString("invitation_url")).isNull();
        for (JsonObject project : List.of(first, second)) {
            String settings = "/p/" + project.getString("uuid") + "/settings";
            assertThat(ada.get(settings).text()).contains("You are its only owner");
            assertThat(ada.get(settings + "/audit").text()).contains("Operator key");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{}", "{'name': 7}", "{'name': ' '}", "{'name': 'a\\u0000'}", "{'name': 'x', 'owner': 'nobody'}"
            })
    void badProjectIsRefusedWithItsCause(String body) {
        assertThat(operator.post("projects/", body).expect(400).text()).containsAnyOf(": name ", ": owner ");
    }

    @Test
    void noProjectsKeyReachesTheRoutesAndWithoutTheSettingNoKeyDoes() {
        TestSite.Project project = SERVER.newProject();
        String uuid = project.client().get("project/").json().getString("uuid");
        List<OpenRoute> routes = MountedRoutes.of(SERVER).openRoutes().stream()
                .filter(route -> route.path().startsWith("/api/v3/projects"))
                .toList();

        assertThat(routes).isNotEmpty();
        for (OpenRoute route : routes) {
            String path = route.path()
                    .replace("/api/v3/", "")
                    .replace(":project", uuid)
                    .replace(":key", "ping");
            for (HttpMethod method : route.methods()) {
                for (String key : List.of(project.client().apiKey(), project.readKey(), project.pingKey(), "")) {
                    operator.withKey(key).api(method.name(), path, null).expect(401);
                    TestSite.shared()
                            .client()
                            .withKey(key)
                            .api(method.name(), path, null)
                            .expect(403);
                }
            }
        }
        operator.get("checks/").expect(401);
    }
}
