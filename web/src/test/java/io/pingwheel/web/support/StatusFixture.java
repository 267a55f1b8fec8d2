package io.pingwheel.web.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.Waits;
import io.vertx.core.json.JsonObject;
import java.util.Base64;
import java.util.UUID;

/** A project with one check on one status page. */
public final class StatusFixture {
    public static final String PRIVATE = "private-detail";

    public final RunningSite.Project project;
    public final Client client;
    public final String slug = newSlug();
    public final String check;

    /** Below the API's root. */
    public final String api;

    /** The public page. */
    public final String path = "/status/" + slug;

    public StatusFixture(RunningSite server) {
        project = server.newProject();
        client = project.client();
        check = client.createCheck(
                "{'name': '%1$s', 'slug': '%1$s', 'tags': '%1$s', 'desc': '%1$s'}".formatted(PRIVATE));
        String page = "{'title': 'Acme', 'slug': '%s', 'checks': [{'check': '%s', 'name': 'Backups'}]}"
                .formatted(slug, check);
        api = "status-pages/"
                + client.post("status-pages/", page).expect(201).json().getString("id");
    }

    /** Gives the id of a new page, whose incident 1 is open. */
    public static String pageWithIncident(Client client) {
        String id = client.post("status-pages/", "{'title': '" + newSlug() + "'}")
                .expect(201)
                .json()
                .getString("id");
        client.post("status-pages/" + id + "/incidents/", "{'title': 'Down', 'message': 'Sorry'}")
                .expect(201);
        return id;
    }

    public static String newSlug() {
        return "page-" + UUID.randomUUID().toString().substring(24);
    }

    /** A picture of one pixel. */
    public static byte[] png() {
        return Base64.getDecoder()
                .decode(
                        "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==");
    }

    public String dashboard() {
        return Visitor.pathOf(project) + "/" + api;
    }

    public JsonObject publicJson() {
        return publicJson(client);
    }

    public JsonObject publicJson(Client reader) {
        return reader.fetch(path + "/status.json").expect(200).json();
    }

    public Client.Reply setLogo(byte[] picture) {
        return client.api("POST", api, JsonObject.of("logo", Base64.getEncoder().encodeToString(picture)));
    }

    public Client.Reply openIncident(String more) {
        return client.post(api + "/incidents/", "{'title': 'Slow exports', 'message': 'We are looking.'" + more + "}");
    }

    /** Sends a ping, and waits until it has been applied. */
    public void ping(String uuid, String signal) {
        client.ping(uuid + signal, PRIVATE);
        Waits.until(() -> assertThat(client.status(uuid)).isEqualTo(signal.isEmpty() ? "up" : "down"));
    }

    /** Puts an outage in a check's past. They must be added oldest first, before the check is pinged. */
    public static void addOutage(RunningSite server, String uuid, long startMs, long endMs) {
        server.query(
                """
                INSERT INTO flips (check_id, at_ms, ping_count, old_status, new_status, reason)
                SELECT id, at_ms, 0, old_status, new_status, 'none'
                FROM checks, (VALUES ($2::bigint, 'up', 'down'), ($3, 'down', 'up')) AS f (at_ms, old_status, new_status)
                WHERE uuid = $1 ORDER BY at_ms""",
                UUID.fromString(uuid),
                startMs,
                endMs);
    }
}
