package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.vertx.core.json.JsonObject;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckApiTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();

    @Test
    void replyIsSpacedAndEscapedAsScriptsExpect() {
        assertThat(client.post("checks/", "{'name': 'Café'}").expect(201).text())
                .startsWith(
                        "{\"name\": \"Caf\\u00e9\", \"slug\": \"\", \"tags\": \"\", \"desc\": \"\", \"grace\": 3600, ")
                .contains("\"status\": \"new\"", "\"last_ping\": null");
    }

    @Test
    void updateLeavesWhatItDoesNotName() {
        String check = client.createCheck("{'name': 'Backup', 'tags': 'db', 'timeout': 60}");

        JsonObject updated =
                client.post("checks/" + check, "{'grace': 0}").expect(200).json();

        assertThat(updated.getMap())
                .containsAllEntriesOf(Map.of("name", "Backup", "tags", "db", "timeout", 60, "grace", 0));
    }

    @Test
    void updateMovesTheDueTime() {
        String check = client.createCheck("{'timeout': 60}");
        client.ping(check);

        JsonObject updated = client.post("checks/" + check, "{'timeout': 7200}").json();

        assertThat(OffsetDateTime.parse(updated.getString("next_ping")))
                .isEqualTo(OffsetDateTime.parse(updated.getString("last_ping")).plusHours(2));
    }

    @Test
    void pauseAndResumeShowAtOnceAndAsFlips() {
        String check = client.createCheck("{}");
        client.ping(check);

        assertThat(client.post("checks/" + check + "/pause", "").json().getString("status"))
                .isEqualTo("paused");
        assertThat(client.post("checks/" + check + "/resume", "").json().getString("status"))
                .isEqualTo("new");
        client.post("checks/" + check + "/resume", "").expect(409);
        assertThat(client.get("checks/" + check + "/flips/").list("flips"))
                .extracting(flip -> flip.getInteger("up"))
                .containsExactly(0, 0, 1);
    }

    @Test
    void listSpansPagesInOrderOfCreation() {
        List<String> created = client.createChecks(1203, "job ", "{}");

        assertThat(client.get("checks/").list("checks"))
                .extracting(check -> check.getString("uuid"))
                .isEqualTo(created);
    }

    @Test
    void listIsFilteredByWholeTags() {
        String both = client.createCheck("{'tags': 'db  prod'}");
        client.createCheck("{'tags': 'db production'}");

        assertThat(client.get("checks/?tag=db&tag=prod").list("checks"))
                .extracting(check -> check.getString("uuid"))
                .containsExactly(both);
        assertThat(client.get("checks/?tag=").list("checks")).isEmpty();
    }

    @Test
    void bulkAppliesUniqueToStoredChecksAndToItsOwn() {
        String stored = client.createCheck("{'name': 'a'}");

        List<JsonObject> checks = client.post(
                        "checks/bulk",
                        """
                {'checks': [{'name': 'b', 'tags': 'x', 'unique': ['name']}, {'name': 'a', 'grace': 5, 'unique': ['name']},
                            {'name': 'b', 'grace': 7, 'unique': ['name']}]}""")
                .list("checks");

        assertThat(checks.get(1).getMap()).containsEntry("uuid", stored).containsEntry("grace", 5);
        assertThat(checks.get(2)).isEqualTo(checks.get(0));
        assertThat(checks.get(2).getMap()).containsEntry("tags", "x").containsEntry("grace", 7);
        assertThat(client.get("checks/").list("checks")).hasSize(2);
    }

    @Test
    void bulkWithOneBadCheckCreatesNoneAndNamesIt() {
        Client.Reply reply = client.post("checks/bulk", "{'checks': [{'name': 'a'}, {'channels': 'nobody'}]}");

        assertThat(reply.expect(400).json().getString("error"))
                .isEqualTo("checks[1]: invalid channel identifier: nobody");
        assertThat(client.get("checks/").list("checks")).isEmpty();
    }

    @Test
    void bulkPastItsLimitIsRefused() {
        Client.Reply reply = client.post("checks/bulk", "{'checks': [{}" + ",{}".repeat(10_000) + "]}");

        assertThat(reply.expect(400).text()).contains("more than 10000");
    }

    @Test
    void concurrentUniqueRequestsMakeOneCheck() {
        List<CompletableFuture<Integer>> requests = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> client.post("checks/", "{'name': 'one', 'unique': ['name']}")
                                .status(),
                        task -> new Thread(task).start()))
                .limit(12)
                .toList();

        assertThat(requests.stream().map(CompletableFuture::join))
                .containsOnly(200, 201)
                .containsOnlyOnce(201);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            {'timeout': '60'}                  | json validation error: timeout is not a number
            {'timeout': 60.0}                  | json validation error: timeout is not a number
            {'timeout': 0}                     | json validation error: timeout is too small
            {'grace': 99999999999999999999999} | json validation error: grace is too large
            {'name': null}                     | json validation error: name is not a string
            {'name': 1, 'desc': 1}             | json validation error: desc is not a string
            {'slug': 'A'}                      | json validation error: slug does not match pattern
            {'tags': 'a\\u0000'}               | json validation error: tags has a NUL character or half of a surrogate pair
            {'unique': ['desc']}               | json validation error: an item in 'unique' has unexpected value
            []                                 | json validation error: value is not an object
            {'name':                           | could not parse request body
            {} {}                              | could not parse request body
            """)
    void badRequestNamesItsCause(String body, String error) {
        assertThat(client.post("checks/", body).expect(400).json().getString("error"))
                .isEqualTo(error);
    }

    @Test
    void oversizedBodyIsRefused() {
        client.post("checks/", "{'desc': '" + "x".repeat(3_000_000) + "'}").expect(413);
    }

    @Test
    void readOnlyKeySeesNoPingUrlAndCannotWrite() {
        String check = client.createCheck("{}");
        Client reader = client.withKey(project.readKey());

        assertThat(reader.get("checks/").expect(200).text())
                .doesNotContain(check)
                .contains("unique_key");
        reader.post("checks/" + check + "/pause", "").expect(401);
    }

    @Test
    void keysAreStoredOnlyAsHashes() {
        Object rows =
                TestSite.shared().query("SELECT string_agg(k::text || encode(sha256, 'escape'), '') FROM api_keys k");

        assertThat((String) rows).contains("read_write").doesNotContain(client.apiKey(), project.readKey());
    }
}
