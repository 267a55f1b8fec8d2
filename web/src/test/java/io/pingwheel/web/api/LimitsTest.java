package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.support.TestOptions;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.project.Limits;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
    private static final String KEY = "the-operators-key-of-32-letters!";
    private static final TestSite SERVER = TestSite.start(new TestOptions()
            .operatorKey(KEY)
            .openRegistration()
            .registrationLimits(new Limits(Optional.of(7L), Optional.empty(), Optional.of(104_857_600L))));

    private final Client operator = SERVER.client().withKey(KEY);
    private final TestSite.Project project = SERVER.newProject();
    private final Client client = project.client();
    private final String page = Visitor.pathOf(project);
    private final String limits = limitsOf(page);
    private final Visitor owner = Visitor.in(SERVER, project, MemberRole.OWNER);
    private final Receiver receiver = new Receiver();
    private final String monitor = "{'monitor': {'url': '" + receiver.url() + "', 'interval': 86400}}";

    @AfterEach
    void closeReceiver() {
        receiver.close();
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Test
    void operatorSetsAndLiftsLimitsAndMembersSeeThem() {
        client.createCheck(monitor);
        assertThat(operator.get(limits).expect(200).json().getMap())
                .containsEntry("checks_max", null)
                .containsEntry("checks", 1)
                .containsEntry("monitors", 1)
                .containsEntry("stored_bytes", null);

        limit("{'checks_max': 5, 'monitors_max': 2, 'stored_bytes_max': 5368709120}");
        assertThat(limit("{'monitors_max': null}").getMap())
                .containsEntry("checks_max", 5)
                .containsEntry("monitors_max", null)
                .containsEntry("stored_bytes_max", 5_368_709_120L);

        assertThat(Visitor.in(SERVER, project, MemberRole.READ_ONLY)
                        .get(page + "/settings")
                        .text())
                .contains("1 of 5", "0 bytes of 5,120 MB");
        client.post(limits, "{'checks_max': null}").expect(401);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'checks_max': -1} | checks_max is too small",
                "{'monitors_max': '5'} | monitors_max is not a number",
                "{'checks': 5} | may hold only checks_max"
            })
    void badLimitIsNamed(String body, String error) {
        assertThat(operator.post(limits, body).expect(400).text()).contains(error);
    }

    @Test
    void apiAndDashboardAddNoCheckPastTheLimit() {
        limit("{'checks_max': 2}");
        client.createCheck("{'name': 'One'}");

        assertThat(client.post("checks/bulk", "{'checks': [{}, {}]}")
                        .expect(403)
                        .text())
                .contains("limited to 2 checks, and this would make 3");
        client.createCheck("{}");
        client.post("checks/", "{}").expect(403);
        assertThat(owner.post(page + "/checks/new", "name", "Three").expect(422).text())
                .contains("The project is limited to 2 checks");

        client.post("checks/", "{'name': 'One', 'unique': ['name']}").expect(200);
        assertThat(client.get("checks/").list("checks")).hasSize(2);
    }

    @Test
    void pingCreatesNoCheckPastTheLimitAndStillReachesThoseThatExist() {
        limit("{'checks_max': 1}");
        String path = "/ping/" + project.pingKey();
        client.fetch(path + "/one?create=1").expect(201);

        assertThat(client.fetch(path + "/two?create=1").expect(403).text()).contains("limited to 1 check,");
        client.fetch(path + "/one?create=1").expect(200);
    }

    @Test
    void requestsAtOnceCannotPassTheLimitTogether() {
        limit("{'checks_max': 3}");
        List<CompletableFuture<Integer>> statuses = IntStream.range(0, 8)
                .mapToObj(number -> CompletableFuture.supplyAsync(
                        () -> client.post("checks/", "{}").status(), task -> new Thread(task).start()))
                .toList();

        assertThat(statuses.stream().map(CompletableFuture::join))
                .containsExactlyInAnyOrder(201, 201, 201, 403, 403, 403, 403, 403);
    }

    @Test
    void editCannotAddAMonitorPastTheLimitButOneThatIsPastItCanBeEdited() {
        String polled = client.createCheck(monitor);
        String plain = client.createCheck("{}");
        limit("{'checks_max': 1, 'monitors_max': 0}");

        assertThat(client.post("checks/" + plain, monitor).expect(403).text()).contains("limited to 0 monitors");
        client.post("checks/" + polled, "{'monitor': {'timeout': 5}}").expect(200);
        client.post("checks/" + polled, "{'monitor': null}").expect(200);
    }

    @Test
    void projectFileIsJudgedByWhatItLeaves() {
        limit("{'checks_max': 1}");
        apply("one", false, false).expect(200);

        assertThat(apply("two", false, true).expect(403).text()).contains("limited to 1 check,");
        apply("two", false, false).expect(403);
        apply("two", true, false).expect(200);
    }

    @Test
    void pastTheByteLimitAPingCountsAndAlertsButItsBodyIsNotKept() {
        client.createWebhook(receiver.url());
        String check = client.createCheck("{'channels': '*', 'history': 50, 'filter_http_body': true, "
                + "'success_kw': 'fine', 'failure_kw': 'broken'}");
        Client neighbour = SERVER.newProject().client();
        String other = neighbour.createCheck("{}");
        limit("{'stored_bytes_max': 1000}");
        client.ping(check, "fine" + "x".repeat(996));
        Waits.until(() ->
                assertThat(operator.get(limits).json().getLong("stored_bytes")).isEqualTo(1000));

        client.ping(check, "fine again");
        client.ping(check, "the disk is broken");
        neighbour.ping(other, "kept");

        assertThat(client.status(check)).isEqualTo("down");
        assertThat(receiver.awaitAccepted(1).get(0).body()).contains("the disk is broken");
        assertThat(client.pings(check))
                .extracting(ping -> ping.getString("type") + " " + ping.getBoolean("body_dropped") + " "
                        + (ping.getString("body_url") != null))
                .containsExactly("fail true false", "success true false", "success null true");
        client.get("checks/" + check + "/pings/3/body").expect(404);
        assertThat(neighbour.get("checks/" + other + "/pings/1/body").text()).isEqualTo("kept");
        assertThat(owner.get(Visitor.pathOfCheck(check)).text()).contains("Its body was not kept");
        assertThat(owner.get(page + "/settings").text()).contains("their bodies are not kept");

        assertThat(limit("{'stored_bytes_max': 2000}").getLong("stored_bytes")).isEqualTo(1000);
        client.ping(check, "fine at last");
        assertThat(client.get("checks/" + check + "/pings/4/body").text()).isEqualTo("fine at last");
    }

    @Test
    void onlyProjectsOfAccountsFromOpenRegistrationAndOfTheirGuestsStartWithLimits() {
        Visitor stranger = new Visitor(client);
        stranger.post("/sign-up", "email", UUID.randomUUID() + "@example.org", "password", Visitor.PASSWORD)
                .expect(303);
        String first = createProject(stranger);

        for (String limited : List.of(first, createProject(stranger), createProject(guestOf(stranger, first)))) {
            assertThat(operator.get(limitsOf(limited)).json().getMap())
                    .containsEntry("checks_max", 7)
                    .containsEntry("monitors_max", null)
                    .containsEntry("stored_bytes_max", 104_857_600);
        }
        for (String free : List.of(createProject(owner), createProject(guestOf(owner, page)))) {
            assertThat(operator.get(limitsOf(free)).json().getMap()).containsEntry("checks_max", null);
        }
    }

    private JsonObject limit(String json) {
        return operator.post(limits, json).expect(200).json();
    }

    private Client.Reply apply(String name, boolean prune, boolean dryRun) {
        String yaml = "version: 1\nchecks:\n  - name: " + name + "\n";
        return client.api("POST", "apply", JsonObject.of("yaml", yaml, "prune", prune, "dry_run", dryRun));
    }

    private Visitor guestOf(Visitor host, String projectPage) {
        String members = projectPage + "/settings/members";
        host.post(members, "email", "", "role", "member").expect(303);
        String link = Pattern.compile("/invitations/[\\w-]{43}")
                .matcher(host.get(members).text())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        Visitor guest = new Visitor(client);
        guest.post(link, "email", UUID.randomUUID() + "@example.org", "password", Visitor.PASSWORD)
                .expect(303);
        return guest;
    }

    private static String createProject(Visitor visitor) {
        String location =
                visitor.post("/projects/new", "name", "Acme").expect(303).header("Location");
        return location.substring(location.indexOf("/p/"), location.lastIndexOf('/'));
    }

    private static String limitsOf(String projectPage) {
        return "projects/" + projectPage.substring("/p/".length()) + "/limits";
    }
}
