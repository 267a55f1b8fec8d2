package io.pingwheel.web.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.pingwheel.control.support.TestOptions;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.MailDrop;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestChannel;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** Who is told of a channel that fails for an hour or is disabled, on a server with a relay and two notifiers. */
class FailingChannelTest {
    private static final MailDrop RELAY = new MailDrop();
    private static final TestSite SERVER =
            TestSite.start(new TestOptions().mailPort(RELAY.port())).addNotifier();

    private final TestSite.Project project = SERVER.newProject();
    private final Client client = project.client();
    private final Visitor owner = Visitor.in(SERVER, project, MemberRole.OWNER);
    private final Receiver dead = new Receiver();
    private final Receiver other = new Receiver();
    private final TestChannel otherChannel = TestChannel.of(SERVER, client, "webhook", other);

    @AfterEach
    void stop() {
        client.get("channels/").list("channels").forEach(each -> client.delete("channels/" + each.getString("id")));
        RELAY.refusing = false;
        dead.close();
        other.close();
    }

    @AfterAll
    static void stopServers() {
        SERVER.close();
        RELAY.close();
    }

    @Test
    void otherChannelsAndOwnersAreToldOncePerSpellAndTheAlertStillArrives() {
        Visitor member = Visitor.in(SERVER, project, MemberRole.MEMBER);
        TestChannel channel = TestChannel.of(SERVER, client, "webhook", dead);
        String page = Visitor.pathOf(project) + "/channels/" + channel.id();

        failForAnHour(channel, dead);

        JsonObject notice = other.awaitAccepted(1).get(0).json();
        assertThat(notice.getMap()).containsEntry("event", "channel.failing").containsEntry("project", "Test");
        assertThat(notice.getString("message")).contains(channel.id(), "HTTP 404");
        assertThat(awaitOwnersMail()).contains("is failing", "HTTP 404", page);
        assertThat(owner.get(page).text()).contains("Failing since", "delivered nothing for over an hour");
        int logged = channel.log().size();
        channel.wake();
        channel.awaitLogged(logged + 2);
        assertThat(other.attempts()).hasSize(1);
        assertThat(RELAY.subjectsFor(owner.email())).hasSize(1);
        assertThat(RELAY.subjectsFor(member.email())).isEmpty();

        dead.answerWith(200);
        channel.wake();
        channel.await("failing", false);
        assertThat(dead.summaries()).containsExactly("check.down Backup");

        failForAnHour(channel, dead);
        other.awaitAccepted(2);
    }

    @Test
    void noticeThatIsNoLongerTrueIsWithdrawnAndAFailedNoticeBeginsNoSpell() {
        TestChannel channel = TestChannel.of(SERVER, client, "webhook", dead);
        other.answerWith(503);
        failForAnHour(channel, dead);
        otherChannel.awaitLogged(1);
        otherChannel.suspend();
        assertThat(otherChannel.state().getMap()).containsEntry("waiting", 1).containsEntry("failing_since", null);

        dead.answerWith(200);
        channel.post("/test", "").expect(200);

        assertThat(otherChannel.state().getMap()).containsEntry("waiting", 0);
    }

    @Test
    void ownersMailAboutADisabledChannelOutlastsTheRelaysTrouble() {
        RELAY.refusing = true;
        int refusals = RELAY.refusals.get();
        dead.answerWithText(404, "no_service");
        client.ping(TestChannel.of(SERVER, client, "slack", dead).check("Backup") + "/fail");
        Waits.until(() -> assertThat(RELAY.refusals).hasValueGreaterThan(refusals));

        RELAY.refusing = false;

        assertThat(awaitOwnersMail()).contains("is disabled", "no_service", "Project: Test");
    }

    @Test
    void withoutARelayTheOwnersMailIsLogged() {
        TestSite plain = TestSite.shared();
        TestSite.Project plainProject = plain.newProject();
        String address = Visitor.in(plain, plainProject, MemberRole.OWNER).email();
        List<String> lines = new CopyOnWriteArrayList<>();
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                lines.add(event.getFormattedMessage());
            }
        };
        appender.start();
        Logger log = (Logger) LoggerFactory.getLogger("io.pingwheel.Notifier");
        log.addAppender(appender);
        try {
            dead.answerWithText(404, "no_service");
            TestChannel channel = TestChannel.of(plain, plainProject.client(), "slack", dead);

            plainProject.client().ping(channel.check("Backup") + "/fail");

            Waits.until(
                    () -> assertThat(lines).anyMatch(line -> line.contains(address) && line.contains("is disabled")));
            plainProject.client().delete("channels/" + channel.id());
        } finally {
            log.detachAppender(appender);
        }
    }

    private void failForAnHour(TestChannel channel, Receiver receiver) {
        receiver.answerWith(404);
        client.ping(channel.check("Backup") + "/fail");
        Waits.until(() -> assertThat(channel.state().getString("failing_since")).isNotNull());
        assertThat(channel.state().getBoolean("failing")).isFalse();
        channel.query("UPDATE channel_lanes SET failing_since = failing_since - interval '1 hour' WHERE MINE");
        channel.await("failing", true);
    }

    private String awaitOwnersMail() {
        Waits.until(() -> assertThat(RELAY.mailsFor(owner.email())).isNotEmpty());
        return RELAY.mailsFor(owner.email()).get(0);
    }
}
