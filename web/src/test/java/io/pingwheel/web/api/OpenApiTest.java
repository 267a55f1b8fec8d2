package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.store.project.Access;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MountedRoutes;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.core.json.pointer.JsonPointer;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final JsonObject document =
            client.fetch("/api/v3/openapi.json").expect(200).json();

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
                .allSatisfy(found ->
                        assertThat(lookUp(found.group(1))).as(found.group(1)).isNotNull());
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

        checks.forEach(each -> assertMatches("Check", each));
        assertThat(checks.stream().flatMap(each -> each.fieldNames().stream()))
                .containsAll(schema("Check").getJsonObject("properties").fieldNames());
    }

    @Test
    void otherRepliesMatchTheirSchemas() {
        String check = client.createCheck("{}");
        client.createWebhook("http://127.0.0.1:" + FreePorts.next() + "/");
        client.ping(check + "/start");
        client.ping(check + "/0", "output");
        JsonObject badge = client.get("badges/").json().getJsonObject("badges").getJsonObject("*");

        client.pings(check).forEach(ping -> assertMatches("Ping", ping));
        assertMatches(
                "Flip", client.get("checks/" + check + "/flips/").list("flips").get(0));
        assertMatches("Channel", client.get("channels/").list("channels").get(0));
        assertMatches("CheckList", client.get("checks/?limit=1").json());
        assertMatches("Project", client.get("project/").json());
        assertMatches("BadgeUrls", badge);
        assertMatches(
                "BadgeCounts",
                client.fetch(URI.create(badge.getString("json")).getRawPath()).json());
        assertMatches(
                "BadgeShield",
                client.fetch(URI.create(badge.getString("shields")).getRawPath())
                        .json());
    }

    private void assertMatches(String name, JsonObject reply) {
        JsonObject schema = schema(name);
        JsonObject properties = schema.getJsonObject("properties");
        assertThat(reply.fieldNames())
                .as(name)
                .isSubsetOf(properties.fieldNames())
                .containsAll(schema.getJsonArray("required").stream()
                        .map(String.class::cast)
                        .toList());
        for (String member : reply.fieldNames()) {
            JsonObject property = properties.getJsonObject(member);
            Object value = reply.getValue(member);
            if (value == null) {
                assertThat(property.getBoolean("nullable"))
                        .as("%s.%s may be null", name, member)
                        .isTrue();
                continue;
            }
            assertThat(value).as("%s.%s", name, member).isInstanceOfAny(javaTypes(property.getString("type")));
            if (property.containsKey("enum")) {
                assertThat(property.getJsonArray("enum")).contains(value);
            }
        }
    }

    private static Class<?>[] javaTypes(String type) {
        return switch (type) {
            case "string" -> new Class<?>[] {String.class};
            case "boolean" -> new Class<?>[] {Boolean.class};
            case "integer" -> new Class<?>[] {Integer.class, Long.class};
            case "number" -> new Class<?>[] {Number.class};
            case "array" -> new Class<?>[] {JsonArray.class};
            default -> new Class<?>[] {JsonObject.class};
        };
    }

    /** A schema with the parts of its {@code allOf} merged. */
    private JsonObject schema(String name) {
        JsonObject schema = lookUp("#/components/schemas/" + name);
        JsonObject merged = schema.copy();
        for (Object item : schema.getJsonArray("allOf", new JsonArray())) {
            JsonObject part = (JsonObject) item;
            merged.mergeIn((part.containsKey("$ref") ? lookUp(part.getString("$ref")) : part).copy(), true);
        }
        return merged;
    }

    private JsonObject lookUp(String reference) {
        return (JsonObject) JsonPointer.from(reference.substring(1)).queryJson(document);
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
