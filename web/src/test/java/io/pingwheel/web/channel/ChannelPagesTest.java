package io.pingwheel.web.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.EventLoop;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.http.HttpServer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ChannelPagesTest {
    private static final String MARKUP = "\"></textarea><b>x";

    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final Visitor member = Visitor.in(TestSite.shared(), project, MemberRole.MEMBER);
    private final String channels = Visitor.pathOf(project) + "/channels";
    private final Receiver receiver = new Receiver();

    @AfterEach
    void stop() {
        client.get("channels/")
                .list("channels")
                .forEach(channel -> client.delete("channels/" + channel.getString("id")));
        receiver.close();
    }

    @Test
    void newChannelIsTestedAndAlertsForThisProjectsExistingChecks() {
        String check = client.createCheck("{'name': 'Backup'}");
        Client other = TestSite.shared().newProject().client();
        String othersCheck = other.createCheck("{}");

        String page = add("all_checks", "on", "test", "on");

        assertThat(member.get(page).text()).contains("The test was delivered", "Working", "1 check");
        client.ping(check + "/fail");
        assertThat(receiver.awaitAccepted(2).get(1).summary()).isEqualTo("check.down Backup");
        assertThat(other.check(othersCheck).getString("channels")).isEmpty();
    }

    @Test
    void untickedChoicesAreLeftOut() {
        String check = client.createCheck("{}");

        String page = add();

        assertThat(client.check(check).getString("channels")).isEmpty();
        assertThat(api(page).getJsonArray("events")).containsExactly("check.down");
        assertThat(receiver.attempts()).isEmpty();
    }

    @Test
    void failedTestShowsItsErrorAtOnceAndInTheList() {
        receiver.answerWith(503);

        String page = add("test", "on");

        assertThat(member.get(page).text())
                .contains("The last attempt failed: HTTP 503")
                .doesNotContain("was delivered");
        assertThat(member.get(channels).text()).contains("Failing", "HTTP 503");
    }

    @Test
    void secretIsNeverShownStaysWhenLeftEmptyAndCanBeRemoved() {
        String page = add("headers", "X-Token: hush");
        assertThat(member.get(page + "/edit").text()).contains("Stored.").doesNotContain("hush", receiver.url());

        member.post(page + "/edit", "url", "", "headers", "", "method", "PUT").expect(303);
        member.post(page + "/test");
        member.post(page + "/edit", "url", "", "headers", "", "method", "PUT", "remove", "headers")
                .expect(303);
        member.post(page + "/test");

        assertThat(receiver.attempts())
                .map(each -> each.method() + " " + each.headers().get("X-Token"))
                .containsExactly("PUT hush", "PUT null");
    }

    @Test
    void passwordInAPublicUrlIsHiddenAndSurvivesAnEdit() {
        String withLogin = receiver.url().replace("//", "//ann:hush@");
        String page = member.post(channels + "/new/ntfy", "topic", "ops", "url", withLogin)
                .expect(303)
                .header("Location");
        assertThat(member.get(page + "/edit").text()).contains(receiver.url()).doesNotContain("hush");

        member.post(page + "/edit", "topic", "other", "url", receiver.url()).expect(303);
        member.post(page + "/test");

        assertThat(receiver.attempts().get(0).headers().get("Authorization")).isEqualTo("Basic YW5uOmh1c2g=");
    }

    @Test
    void everyKindsFormHasItsFieldsAndKeepsMistakesAsText() {
        assertThat(ChannelKinds.ALL).allSatisfy(kind -> {
            List<String> names = kind.fields().stream().map(Field::name).toList();
            assertThat(names).doesNotContain("name", "events", "remove", "all_checks", "test", "csrf");
            String path = channels + "/new/" + kind.name();
            assertThat(member.get(path).expect(200).text())
                    .contains(
                            names.stream().map(name -> "name=\"" + name + "\"").toList());

            String[] typed = Stream.concat(Stream.of("name"), names.stream())
                    .flatMap(name -> Stream.of(name, MARKUP))
                    .toArray(String[]::new);
            assertThat(member.post(path, typed).expect(422).text())
                    .contains("aria-invalid", "&lt;b")
                    .doesNotContain("<b>");
        });
    }

    @Test
    void renamingLeavesADisabledChannelDisabled() {
        String page = add();
        member.post(page + "/disable").expect(303);

        member.post(page + "/edit", "name", MARKUP, "url", "", "method", " ").expect(303);

        assertThat(member.get(page).text() + member.get(channels).text())
                .contains("It gets no alerts")
                .doesNotContain("<b>");
        member.post(page + "/enable").expect(303);
        assertThat(member.get(channels).text()).contains("Untested");
        member.post(page + "/delete").expect(303);
        member.get(page).expect(404);
    }

    @Test
    void givenUpAlertCanBeSentAgainByMembersOnly() {
        String check = client.createCheck("{'name': '<b>Backup'}");
        String page = add("all_checks", "on");
        member.post(page + "/disable").expect(303);
        client.ping(check + "/fail");
        Waits.until(() -> assertThat(api(page).getLong("given_up")).isEqualTo(1));
        member.post(page + "/enable").expect(303);

        assertThat(Visitor.in(TestSite.shared(), project, MemberRole.READ_ONLY)
                        .get(page)
                        .expect(200)
                        .text())
                .contains("Backup")
                .doesNotContain(check, "<b>", page + "/");
        Matcher button = Pattern.compile("name=\"alert\" value=\"([\\w-]+)\"")
                .matcher(member.get(page).text());
        assertThat(button.find()).isTrue();
        member.post(page + "/resend", "alert", button.group(1)).expect(303);

        assertThat(receiver.awaitAccepted(1).get(0).summary()).isEqualTo("check.down <b>Backup");
        assertThat(member.get(page).text()).doesNotContain("Send again");
    }

    @Test
    void telegramChatIsLinkedByItsCode() {
        AtomicReference<String> sent = new AtomicReference<>();
        HttpServer bot = EventLoop.run(vertx -> vertx.createHttpServer()
                .requestHandler(request -> request.response()
                        .setStatusCode(sent.get() == null ? 401 : 200)
                        .end(sent.get() == null ? "{}" : sent.get()))
                .listen(0, "127.0.0.1"));
        try {
            String page = member.post(
                            channels + "/new/telegram",
                            "token",
                            "1:hush",
                            "base_url",
                            "http://127.0.0.1:" + bot.actualPort())
                    .expect(303)
                    .header("Location");
            String message = "/start " + api(page).getJsonObject("config").getString("link_code");
            assertThat(member.post(page + "/link").expect(422).text()).contains("Telegram gave no updates", message);

            JsonObject update = JsonObject.of(
                    "update_id", 1, "message", JsonObject.of("text", message, "chat", JsonObject.of("id", 42)));
            sent.set(JsonObject.of("ok", true, "result", JsonArray.of(update)).encode());
            member.post(page + "/link").expect(303);

            assertThat(api(page).getJsonObject("config").getString("chat_id")).isEqualTo("42");
        } finally {
            bot.close().await();
        }
    }

    @Test
    void anotherProjectsChannelIsNotFound() {
        String page = channels + "/" + TestSite.shared().newProject().client().createWebhook(receiver.url());

        List.of("", "/edit").forEach(below -> member.get(page + below).expect(404));
        List.of("/edit", "/test", "/link", "/resend", "/enable", "/disable", "/delete")
                .forEach(below -> member.post(page + below).expect(404));
    }

    private String add(String... more) {
        String[] fields = Stream.concat(Stream.of("url", receiver.url(), "events", "check.down"), Stream.of(more))
                .toArray(String[]::new);
        return member.post(channels + "/new/webhook", fields).expect(303).header("Location");
    }

    private JsonObject api(String page) {
        return client.get(page.substring(page.indexOf("channels/"))).expect(200).json();
    }
}
