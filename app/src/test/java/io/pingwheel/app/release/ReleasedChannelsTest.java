package io.pingwheel.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What users have written channels' settings against, and what their programs read from webhooks. */
class ReleasedChannelsTest {
    private static final List<String> PLACEHOLDERS = List.of(
            "$CODE",
            "$STATUS",
            "$NOW",
            "$NAME",
            "$NAME_JSON",
            "$SLUG",
            "$TAGS",
            "$TAG1",
            "$TAG2",
            "$EXITSTATUS",
            "$BODY",
            "$BODY_JSON");

    private final Client client = TestServer.shared().newProject().client();
    private final JsonMembers members = new JsonMembers();

    @Test
    void kindsKeepTheirSettings() {
        List<String> entries = new ArrayList<>();
        for (JsonObject kind : client.get("channels/kinds").list("kinds")) {
            entries.add("kind " + kind.getString("kind"));
            for (Object item : kind.getJsonArray("fields")) {
                JsonObject field = (JsonObject) item;
                String setting = "setting " + kind.getString("kind") + "." + field.getString("name");
                entries.add(setting);
                if (!field.getBoolean("required")) {
                    entries.add(setting + " is optional");
                }
                if (field.getBoolean("secret")) {
                    entries.add(setting + " is secret");
                }
                if (field.getValue("default") != null) {
                    entries.add(setting + " defaults to " + field.getValue("default"));
                }
                field.getJsonArray("choices", new JsonArray())
                        .forEach(choice -> entries.add(setting + " may be " + choice));
            }
        }

        Releases.assertKept("channel-settings.txt", entries);
    }

    @Test
    void webhooksKeepTheirPayloadsHeadersAndPlaceholders() {
        try (Receiver plain = new Receiver();
                Receiver templated = new Receiver();
                Receiver gone = new Receiver()) {
            String signingSecret = "whsec_" + Base64.getEncoder().encodeToString(new byte[32]);
            String channel =
                    client.createChannel("webhook", JsonObject.of("url", plain.url(), "signing_secret", signingSecret));
            String template =
                    PLACEHOLDERS.stream().map(name -> name + "\n").collect(Collectors.joining("", "", "$JSON"));
            client.createChannel("webhook", JsonObject.of("url_down", templated.url(), "body_down", template));
            // A push service's 410 is one of the few replies that disable a channel at once.
            gone.answerWith(410);
            client.createChannel(
                    "webpush",
                    JsonObject.of(
                            "endpoint", gone.url(), "p256dh", FixtureChannels.newBrowserKey(), "auth", "A".repeat(22)));
            String check = client.createCheck(
                    "{'name': 'Backup', 'slug': 'backup', 'tags': 'db prod', 'max_duration': 1, 'channels': '*'}");

            client.post("channels/" + channel + "/test", "").expect(200);
            client.ping(check + "/0");
            client.ping(check + "/7", "disk full");
            notePlaceholders(templated.awaitAccepted(1).get(0).body(), check);
            client.ping(check + "/0", "done");
            client.ping(check + "/0?duration=5000", "done at last");
            Waits.until(() -> assertThat(plain.accepted())
                    .map(request -> request.json().getString("event"))
                    .contains("check.down", "check.up", "check.slow", "channel.disabled"));
            plain.accepted().forEach(this::notePayload);
        }

        Releases.assertKept("webhook-payloads.txt", members.entries());
    }

    private void notePayload(Receiver.Received request) {
        JsonObject payload = request.json();
        String event = payload.getString("event");
        members.add(event, payload);
        members.addEntry(event + " comes by " + request.method() + " as "
                + request.headers().get("Content-Type"));
        request.headers().names().stream()
                .filter(name -> name.startsWith("webhook-"))
                .forEach(name -> members.addEntry(event + " has the header " + name));
        if (payload.containsKey("check")) {
            members.addEntry(event + " .check.status is "
                    + payload.getJsonObject("check").getString("status"));
        }
    }

    private void notePlaceholders(String body, String check) {
        List<String> values = body.lines().toList();
        for (int i = 0; i < PLACEHOLDERS.size(); i++) {
            String value = values.get(i)
                    .replace(check, "<the check's UUID>")
                    .replaceAll("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d", "<time>");
            members.addEntry(PLACEHOLDERS.get(i) + " becomes " + value);
        }
        members.add("$JSON", new JsonObject(values.get(PLACEHOLDERS.size())));
    }
}
