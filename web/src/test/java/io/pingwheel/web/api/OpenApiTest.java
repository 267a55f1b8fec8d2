package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.support.CheckFieldSamples;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MountedRoutes;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final JsonObject document =
            client.fetch("/api/v3/openapi.json").expect(200).json();
    private final ApiSchemas schemas = new ApiSchemas(document);

    private record Operation(String method, String path, JsonObject json) {
        boolean isPing() {
            return json.getJsonArray("tags").contains("Pings");
        }

        /** Which kinds of API key it takes. */
        String keys() {
            String security = json.getJsonArray("security").encode();
            if (security.contains("readOnlyKey")) {
                return Access.READ_ONLY.name();
            }
            return security.contains("readWriteKey") ? Access.READ_WRITE.name() : "open";
        }
    }

    @Test
    void documentHasExactlyTheMountedRoutesWithTheirKeys() {
        MountedRoutes mounted = MountedRoutes.of(TestSite.shared());
        Stream<String> keyed = mounted.endpoints().stream()
                .map(each -> shape(
                        each.method().name(),
                        "/api/v3/" + each.path(),
                        each.needs().name()));
        Stream<String> open = mounted.openRoutes().stream()
                .filter(route -> !route.path().matches("/api/v[12]/.*"))
                .flatMap(route -> route.methods().stream()
                        .filter(method -> !method.equals(HttpMethod.HEAD))
                        .map(method -> shape(method.name(), route.path(), "open")));

        assertThat(operations()
                        .filter(each -> !each.isPing())
                        .map(each -> shape(each.method(), each.path(), each.keys())))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(keyed, open).toList());
    }

    @Test
    void everyDocumentedPingUrlRecordsAPing() {
        String check = client.createCheck("{'slug': 'job'}");
        List<Operation> pings = operations().filter(Operation::isPing).toList();

        for (Operation ping : pings) {
            String path = ping.path()
                    .replace("{uuid}", check)
                    .replace("{pingKey}", project.pingKey())
                    .replace("{slug}", "job")
                    .replace("{signal}", "start");
            client.send(ping.method(), path, new byte[0]).expect(200);
        }

        assertThat(client.pings(check)).isNotEmpty().hasSameSizeAs(pings);
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(Pattern.compile("\"\\$ref\":\"(.*?)\"")
                        .matcher(document.encode())
                        .results())
                .isNotEmpty()
                .allSatisfy(found -> assertThat(schemas.lookUp(found.group(1)))
                        .as(found.group(1))
                        .isNotNull());
    }

    @Test
    void documentNamesThisServer() {
        assertThat(document.getJsonArray("servers").getJsonObject(0).getString("url"))
                .isEqualTo(client.site());
    }

    @Test
    void realChecksHaveExactlyTheMembersOfTheSchema() {
        String check = client.createCheck("{}");
        String tuned = client.createCheck(
                """
                {'schedule': '0 2 * * *', 'failure_threshold': 2, 'recovery_threshold': 2, 'run_timeout': 9, 'max_duration': 8,
                 'min_duration': 1, 'success_exit_codes': [3], 'early_tolerance': 5, 'remind_every': 60, 'history': 5,
                 'depends_on': '%s'}"""
                        .formatted(check));
        for (CheckField<?> field : CheckFields.in(CheckField.Group.TUNING)) {
            CheckSettings sample = CheckFieldSamples.settings(field, UUID.fromString(check));
            JsonObject request = JsonObject.of("schedule", "0 2 * * *", field.key(), field.plainValueIn(sample));
            post("checks/", request.encode(), 201);
        }
        String snoozed = client.createCheck(
                "{'monitor': {'url': 'http://127.0.0.1:" + FreePorts.next() + "', 'interval': 86400}}");
        client.ping(client.createCheck("{'schedule': '2001-01-01', 'failure_threshold': 2, 'expect_first_ping': true}")
                + "/fail");
        client.post("maintenance/", "{'duration': 600}").expect(201);
        client.post("checks/" + snoozed + "/pause", "{'until': '2100-01-01'}").expect(200);
        Stream.of(check + "/start", check, snoozed + "/fail", tuned + "/fail", tuned + "/fail", tuned)
                .forEach(client::ping);

        List<JsonObject> checks;
        try (Receiver hanging = new Receiver()) {
            hanging.answerWith(Receiver.HANG);
            String unpolled = client.createCheck("{'monitor': {'url': '" + hanging.url() + "', 'timeout': 60}}");
            TestSite.shared()
                    .query("UPDATE checks SET monitor_since = now() - interval '1 h' WHERE uuid::text = $1", unpolled);
            checks = Stream.of(client, client.withKey(project.readKey()))
                    .flatMap(each ->
                            Stream.concat(each.get("checks/").list("checks").stream(), Stream.of(each.check(tuned))))
                    .toList();
            client.delete("checks/" + unpolled).expect(200);
        }

        assertThat(checks).allSatisfy(each -> assertThat(checkErrors(each)).isEmpty());
        JsonObject state = schemas.lookUp("#/components/schemas/Check")
                .getJsonArray("allOf")
                .getJsonObject(1);
        assertThat(checks.stream().flatMap(each -> each.fieldNames().stream()))
                .containsAll(schemas.lookUp("#/components/schemas/CheckFields")
                        .getJsonObject("properties")
                        .fieldNames())
                .containsAll(state.getJsonObject("properties").fieldNames());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
                    {"n_pings": "3"}                     | n_pings
                    {"status": "asleep"}                 | status
                    {"started": null}                    | started
                    {"grace": -1}                        | grace
                    {"slug": "No Slug"}                  | slug
                    {"success_exit_codes": [256]}        | success_exit_codes
                    {"monitor": {"method": "PUT"}}       | method
                    {"monitor": {"undocumented": true}}  | undocumented
                    {"undocumented": true}               | undocumented
                    """)
    void wrongReplyIsRejected(String members, String atFault) {
        JsonObject check = client.check(client.createCheck("{}"));

        assertThat(checkErrors(check)).isEmpty();
        assertThat(checkErrors(check.mergeIn(new JsonObject(members)))).anyMatch(error -> error.contains(atFault));
    }

    @Test
    void replyWithoutARequiredMemberIsRejected() {
        JsonObject check = client.check(client.createCheck("{}"));
        check.remove("n_pings");

        assertThat(checkErrors(check)).anyMatch(error -> error.contains("n_pings"));
    }

    @Test
    void requestsInTheDocsMatchTheirSchemas() throws IOException {
        Pattern example = Pattern.compile("(?m)^api (\\S+) -d '(\\{.*?})'");
        List<MatchResult> examples = new ArrayList<>();
        try (DirectoryStream<Path> pages = Files.newDirectoryStream(Path.of("../docs"), "*.md")) {
            for (Path page : pages) {
                example.matcher(Files.readString(page)).results().forEach(examples::add);
            }
        }

        assertThat(examples).isNotEmpty().allSatisfy(found -> assertThat(
                        schemas.requestErrors("POST", "/api/v3/" + found.group(1), new JsonObject(found.group(2))))
                .as(found.group())
                .isEmpty());
    }

    @Test
    void historyAndProjectMatchTheirSchemas() {
        String check =
                post("checks/", "{'name': 'Backup', 'unique': ['name']}", 201).getString("uuid");
        client.ping(check + "/start");
        client.ping(check + "/0", "output");
        post("checks/bulk", "{'checks': [{'timeout': 60}]}", 200);
        post("checks/" + check + "/pause", "{'until': '2100-01-01T00:00:00Z'}", 200);
        post("checks/" + check, "{'depends_on': '" + check + "'}", 400);

        assertThat(get("checks/" + check + "/pings/").getJsonArray("pings")).hasSize(2);
        assertThat(get("checks/" + check + "/flips/").getJsonArray("flips")).isNotEmpty();
        Stream.of(
                        "checks/?limit=1",
                        "checks/" + check + "/events/",
                        "project/",
                        "export",
                        "schedules/preview?schedule=@daily")
                .forEach(this::get);
        post("apply", "{'yaml': 'checks: [{name: Report}]'}", 200);
    }

    @Test
    void channelsAndMaintenanceMatchTheirSchemas() {
        String config = "{'url': 'http://127.0.0.1:" + FreePorts.next() + "/'}";
        String channel = post("channels/", "{'kind': 'webhook', 'config': " + config + "}", 201)
                .getString("id");
        post("channels/" + channel, "{'name': 'Ops', 'events': ['check.down']}", 200);
        post("maintenance/", "{'tag': 'db', 'duration': 600}", 201);
        post("maintenance/", "{'schedule': 'Sun 03:00', 'tz': 'Europe/Riga', 'duration': 600}", 201);

        assertThat(get("channels/").getJsonArray("channels")).hasSize(1);
        assertThat(get("maintenance/").getJsonArray("maintenance")).hasSize(2);
        Stream.of("channels/kinds", "channels/" + channel, "channels/" + channel + "/deliveries")
                .forEach(this::get);
    }

    @Test
    void statusPagesMatchTheirSchemas() {
        String entry = "{'check': '" + client.createCheck("{}") + "', 'name': 'Backups'}";
        JsonObject page =
                post("status-pages/", "{'title': '" + UUID.randomUUID() + "', 'checks': [" + entry + "]}", 201);
        String incidents = "status-pages/" + page.getString("id") + "/incidents/";
        post(incidents, "{'title': 'Late', 'impact': 'major', 'message': 'We are looking into it.'}", 201);
        post(incidents + "1/updates", "{'status': 'resolved', 'message': 'All is well.'}", 201);

        Stream.of("status-pages/", incidents).forEach(this::get);
        fetch("/status/" + page.getString("slug") + "/status.json");
    }

    @Test
    void badgesMatchTheirSchemas() {
        client.createCheck("{}");
        JsonObject badge = get("badges/").getJsonObject("badges").getJsonObject("*");

        assertThat(fetch(URI.create(badge.getString("json")).getRawPath()).fieldNames())
                .contains("total");
        assertThat(fetch(URI.create(badge.getString("shields")).getRawPath()).fieldNames())
                .contains("schemaVersion");
    }

    private List<String> checkErrors(JsonObject check) {
        return schemas.replyErrors("GET", "/api/v3/checks/any", 200, check);
    }

    private JsonObject get(String path) {
        return validated("GET", "/api/v3/" + path, client.get(path).expect(200));
    }

    private JsonObject fetch(String path) {
        return validated("GET", path, client.fetch(path).expect(200));
    }

    private JsonObject post(String path, String json, int status) {
        JsonObject request = new JsonObject(json.replace('\'', '"'));
        assertThat(schemas.requestErrors("POST", "/api/v3/" + path, request))
                .as("the request to %s", path)
                .isEmpty();
        return validated(
                "POST", "/api/v3/" + path, client.api("POST", path, request).expect(status));
    }

    private JsonObject validated(String method, String path, Client.Reply reply) {
        assertThat(schemas.replyErrors(method, path, reply.status(), reply.json()))
                .as("%s %s gave %s", method, path, reply.text())
                .isEmpty();
        return reply.json();
    }

    private Stream<Operation> operations() {
        JsonObject paths = document.getJsonObject("paths");
        return paths.fieldNames().stream().flatMap(path -> paths.getJsonObject(path).fieldNames().stream()
                .filter(member -> !member.equals("parameters"))
                .map(method -> new Operation(
                        method.toUpperCase(Locale.ROOT),
                        path,
                        paths.getJsonObject(path).getJsonObject(method))));
    }

    /** A route without its parameters' names and its last slash. */
    private static String shape(String method, String path, String keys) {
        return method + " " + path.replaceAll("/[:{][^/]*", "/*").replaceAll("/$", "") + " " + keys;
    }
}
