package io.pingwheel.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.api.Endpoint;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MountedRoutes;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Every address that a release answered is still answered. Routes that no table lists are found by asking for them. */
class ReleasedRoutesTest {
    private static final String ANY_UUID = UUID.randomUUID().toString();

    private final TestServer server = TestServer.shared();
    private final TestServer.Project project = server.newProject();
    private final Client client = project.client();

    @Test
    void apiPublicAndDashboardRoutesAreKept() {
        MountedRoutes mounted = MountedRoutes.of(server);
        List<String> routes = new ArrayList<>();
        for (Endpoint endpoint : mounted.endpoints()) {
            for (String base : List.of("/api/v1/", "/api/v2/", "/api/v3/")) {
                String path = base + endpoint.path();
                String method = endpoint.method().name();
                String sample = path.replaceAll(":(n|incident)\\b", "1").replaceAll(":\\w+", ANY_UUID);
                // Only a mounted route asks for a key. Any other is a 404 or a 405.
                if (client.send(method, sample, new byte[0]).status() == 401) {
                    routes.add("api " + method + " " + withoutNames(path) + " needs " + endpoint.needs());
                }
            }
        }
        mounted.openRoutes().forEach(route -> route.methods()
                .forEach(method -> routes.add("open " + method.name() + " " + withoutNames(route.path()))));
        mounted.pages()
                .forEach(page -> routes.add(
                        "page " + page.method().name() + " " + withoutNames(page.path()) + " needs " + page.needs()));
        for (String path :
                List.of("/healthz", "/readyz", "/metrics", "/sw.js", "/manifest.json", "/static/icon-192.png")) {
            routes.add("open GET " + path + " gives " + client.fetch(path).status());
        }

        Releases.assertKept("routes.txt", routes);
    }

    @Test
    void pingUrlsKeepTheirMeaning() {
        String check = client.createCheck("{'slug': 'job', 'history': 1000}");
        List<String> requests = new ArrayList<>();
        for (String base : List.of("/ping/", "/", "/api/ping/")) {
            for (String address : List.of("<uuid>", "<ping-key>/job")) {
                for (String signal : List.of("", "/", "/success", "/0", "/fail", "/1", "/255", "/start", "/log")) {
                    requests.add("GET " + base + address + signal);
                }
                List.of("HEAD", "POST", "PUT").forEach(method -> requests.add(method + " " + base + address));
            }
        }
        for (String query : List.of(
                "rid=00000000-0000-4000-8000-000000000001",
                "start=1",
                "exit_code=3",
                "status=failure",
                "status=success&exit_code=3",
                "duration=1500",
                "output=done")) {
            requests.add("GET /ping/<uuid>?" + query);
        }

        List<String> meanings = new ArrayList<>();
        requests.forEach(request -> send(request, check).expect(200));
        Waits.until(() -> assertThat(client.pings(check)).hasSameSizeAs(requests));
        List<JsonObject> newestFirst = client.pings(check);
        for (int i = 0; i < requests.size(); i++) {
            meanings.add(requests.get(i) + " is " + meaning(requests.get(i), newestFirst.get(requests.size() - 1 - i)));
        }
        String creation = "GET /ping/<ping-key>/new?create=1&schedule=@daily&tz=Europe/Riga&grace=90&tags=a,b";
        int status = send(creation, check).status();
        JsonObject created = client.get("checks/?slug=new").list("checks").get(0);
        for (String member : List.of("schedule", "tz", "grace", "tags")) {
            meanings.add(creation + " gives " + status + " and sets " + member + " to " + created.getValue(member));
        }

        Releases.assertKept("pings.txt", meanings);
    }

    private Client.Reply send(String request, String check) {
        String[] methodAndPath = request.split(" ", 2);
        String path = methodAndPath[1].replace("<uuid>", check).replace("<ping-key>", project.pingKey());
        return client.send(methodAndPath[0], path, request.startsWith("P") ? "output".getBytes(UTF_8) : new byte[0]);
    }

    private static String meaning(String request, JsonObject ping) {
        return ping.getString("type")
                + (ping.containsKey("exit_status") ? ", exit status " + ping.getValue("exit_status") : "")
                + (ping.getValue("rid") != null ? ", with a run id" : "")
                + (ping.getValue("body_url") != null ? ", with a body" : "")
                + (request.contains("duration") ? ", duration " + ping.getValue("duration") : "");
    }

    /** A parameter's name is not part of an address. */
    private static String withoutNames(String path) {
        return path.replaceAll(":\\w+", "*");
    }
}
