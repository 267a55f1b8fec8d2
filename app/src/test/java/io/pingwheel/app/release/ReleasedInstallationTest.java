package io.pingwheel.app.release;

import static io.pingwheel.app.release.ReleasedInstallation.idOfChannel;
import static io.pingwheel.app.release.ReleasedInstallation.uuidOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.control.account.Totp;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.embedded.support.DatabaseClients;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.TableCopy;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;

/** Opens a whole installation of release 1. One restore serves three stages, since each changes what the one before reads. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
class ReleasedInstallationTest {
    private static ReleasedInstallation installation;
    private static JsonObject facts;

    @BeforeAll
    static void restore(@TempDir Path folder) throws IOException {
        facts = new JsonObject(Files.readString(Releases.folder(1).resolve(ReleasedInstallation.FACTS)));
        installation = ReleasedInstallation.restore(folder);
    }

    @AfterAll
    static void stop() {
        installation.close();
    }

    @Nested
    @Order(1)
    class AfterTheMigrations {
        /** A process of the release may still be running, and it reads these columns. */
        @Test
        void everyTableHasItsRowsAndValues() throws IOException, SQLException {
            try (TableCopy database = TableCopy.reading(DatabaseUrl.parse(installation.databaseUrl()))) {
                assertThat(StoredRows.differences(Releases.folder(1).resolve(ReleasedInstallation.BACKUP), database))
                        .as("released rows; a change that a migration intends belongs in IntendedChanges")
                        .isEmpty();
            }
        }

        @Test
        void everyKindOfChannelHasSettingsThatAreStillValid() {
            List<ReleasedInstallation.StoredChannel> channels = installation.channels();

            assertThat(channels)
                    .extracting(channel -> "kind " + channel.kind())
                    .containsAll(Releases.entries(Releases.folder(1).resolve("channel-settings.txt")).stream()
                            .filter(entry -> entry.startsWith("kind "))
                            .toList());
            assertThat(channels).allSatisfy(channel -> {
                ChannelKind kind = ChannelKinds.named(channel.kind()).orElseThrow();
                ChannelConfig config = ChannelConfig.create(kind, channel.settings(), AddressGuard.ANY);
                assertThat(config.toJson().getMap())
                        .containsAllEntriesOf(channel.settings().getMap());
                assertThat(kind.fields())
                        .filteredOn(field -> field.type() instanceof Field.Url || field.type() instanceof Field.Host)
                        .map(config::text)
                        .as("the destinations of %s, defaults included", channel.name())
                        .allMatch(
                                destination -> destination.matches("|127\\.0\\.0\\.1|http://127\\.0\\.0\\.1:\\d+/.*"));
            });
        }
    }

    @Nested
    @Order(2)
    class WithoutANotifier {
        private static TestServer server;
        private static Client client;

        @BeforeAll
        static void start() {
            server = installation.start(Map.of(Setting.ROLES, "ingest,evaluator,web"));
            client = server.client();
        }

        @AfterAll
        static void stop() {
            server.close();
        }

        @Test
        void theApiSaysWhatTheReleaseSaid() {
            JsonObject expected = facts.getJsonObject("replies").copy();
            IntendedChanges.toReplies(expected);

            // Each shard takes up its checks in its own time.
            Waits.until(() -> assertThat(StoredReplies.differences(expected, client))
                    .as("released replies; a change that is intended belongs in IntendedChanges")
                    .isEmpty());
        }

        @Test
        void streamEntriesAreAppliedOnceAndInOrder() {
            String check = uuidOf(client, "in-stream");

            Waits.until(() -> assertThat(client.pings(check))
                    .map(ping -> ping.getString("type"))
                    .containsExactly("fail", "log", "start", "success"));
            assertThat(client.get("checks/" + check + "/pings/4/body").text()).isEqualTo("still in the stream");
            Waits.until(() -> assertThat(client.status(uuidOf(client, "paused-in-stream")))
                    .isEqualTo("paused"));
        }

        @Test
        void bodiesAndTheLogoOpen() {
            String pings = "checks/" + uuidOf(client, "tuned") + "/pings/";

            assertThat(client.get(pings + "2/body").text()).isEqualTo("the failure that is kept");
            assertThat(client.get(pings + "32/body").text()).isEqualTo("run 15");
            assertThat(client.fetch("/status/example/logo").expect(200).header("Content-Type"))
                    .isEqualTo("image/png");
            assertThat(client.fetch("/status/example/status.json").expect(200).text())
                    .contains("Backups", "Late exports");
        }

        @Test
        void theOwnerSignsInWithPasswordAndCode() {
            Visitor owner = new Visitor(client);

            assertThat(owner.post("/sign-in", "email", ReleasedInstallation.OWNER, "password", Visitor.PASSWORD)
                            .expect(303)
                            .header("Location"))
                    .startsWith("/sign-in/code");
            owner.get("/account").expect(303);
            owner.post("/sign-in/code", "code", Totp.code(facts.getString("totp_secret"), System.currentTimeMillis()))
                    .expect(303);

            assertThat(owner.get("/account").expect(200).text()).contains(ReleasedInstallation.OWNER);
            owner.get(Visitor.pathOfCheck(uuidOf(client, "tuned"))).expect(200);
            assertThat(client.withKey(TestServer.READ_KEY).get("checks/").list("checks"))
                    .isNotEmpty();
        }
    }

    @Nested
    @Order(3)
    class WithAllRoles {
        private static TestServer server;
        private static Client client;

        @BeforeAll
        static void start() {
            server = installation.start(Map.of());
            client = server.client();
        }

        @AfterAll
        static void stop() {
            server.close();
        }

        @Test
        void waitingAlertsAreDelivered() {
            Waits.until(() -> assertThat(events("waiting-hook"))
                    .containsExactlyInAnyOrder(
                            "check.down undelivered",
                            "check.up undelivered",
                            "check.slow undelivered",
                            "channel.disabled gone-hook",
                            "check.down in-stream")
                    .containsSubsequence("check.down undelivered", "check.up undelivered"));
            assertThat(installation.providers().acceptedFrom("waiting-hook"))
                    .anySatisfy(request -> assertThat(request.json().getMap())
                            .containsEntry("output", "disk full ☕")
                            .containsEntry("exit_status", 7));

            String slack = "channels/" + idOfChannel(client, "waiting-slack");
            Waits.until(() -> assertThat(client.get(slack).json().getMap())
                    .containsEntry("waiting", 0)
                    .containsEntry("given_up", 0));
            assertThat(installation.providers().acceptedFrom("waiting-slack"))
                    .anyMatch(request -> request.body().contains("undelivered"));
        }

        @Test
        void givenUpAlertsCanBeSentAgain() {
            String channel = "channels/" + idOfChannel(client, "gone-hook");

            client.post(channel, "{'disabled': false}").expect(200);
            client.post(channel + "/resend", "{}").expect(200);

            Waits.until(() -> assertThat(events("gone-hook"))
                    .containsExactly("check.down undelivered", "check.up undelivered", "check.slow undelivered"));
        }

        /** Whether a provider would accept the request is for each kind's own tests. */
        @Test
        void everyKindOfChannelSendsWithItsStoredSettings() {
            String pushKey = DatabaseClients.sql(installation.databaseUrl(), "SELECT sealed_key FROM push_key");

            assertThat(installation.channels())
                    .filteredOn(channel -> channel.name().equals(channel.kind()))
                    .isNotEmpty()
                    .allSatisfy(channel -> {
                        client.post("channels/" + channel.uuid() + "/test", "");
                        if (channel.kind().equals("email")) {
                            assertThat(installation.mailRelay().getReceivedMessages())
                                    .hasSize(2);
                        } else {
                            assertThat(installation.providers().acceptedFrom(channel.name()))
                                    .isNotEmpty();
                        }
                    });

            assertThat(DatabaseClients.sql(installation.databaseUrl(), "SELECT sealed_key FROM push_key"))
                    .as("the push key, which browsers' subscriptions depend on")
                    .isEqualTo(pushKey);
        }

        private static List<String> events(String channel) {
            return installation.providers().acceptedFrom(channel).stream()
                    .map(Providers.Request::json)
                    .map(payload -> payload.getString("event") + " "
                            + payload.getJsonObject("check", payload.getJsonObject("channel"))
                                    .getString("name"))
                    .toList();
        }
    }
}
