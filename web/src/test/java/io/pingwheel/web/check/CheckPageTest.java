package io.pingwheel.web.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.Millis;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.check.CheckFacts;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.web.support.CheckHistories;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Receiver;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckPageTest {
    private static final String MARKUP = "<img src=x>\"'";
    private static final long HOUR_MS = 3_600_000;

    private final TestSite server = TestSite.shared();
    private final TestSite.Project project = server.newProject();
    private final Client client = project.client();
    private final Visitor member = Visitor.in(server, project, MemberRole.MEMBER);
    private final String check = client.createCheck("{'name': 'Backup', 'slug': 'backup'}");
    private final String path = Visitor.pathOfCheck(check);

    @Test
    void everyUrlThatIsShownPingsTheCheck() {
        List<String> urls = Pattern.compile("<code>http://[^/]+/ping/([^<]+)</code>")
                .matcher(html(path))
                .results()
                .map(url -> url.group(1))
                .toList();
        assertThat(urls).containsExactly(check, project.pingKey() + "/backup");
        urls.forEach(client::ping);
        assertThat(client.pings(check)).hasSize(2);
    }

    @Test
    void mailAddressIsTheUuidAtThePingDomain() {
        Check stored = server.withDatabase(sql -> new CheckReader(sql).byUuid(UUID.fromString(check)))
                .orElseThrow();
        PingAddresses addresses = new PingAddresses(
                stored, new CheckFacts(0, "", false), SiteRoot.parse(client.site()), "ping.example.org");
        assertThat(addresses.mailAddress()).isEqualTo(check + "@ping.example.org");
    }

    @Test
    void sharedSlugIsPointedOut() {
        client.createCheck("{'slug': 'backup'}");
        assertThat(text(path)).contains("Another check has the same slug");
    }

    @Test
    void snippetsAreProminentOnlyUntilTheFirstPing() {
        assertThat(text(path)).contains("Connect your job", "Waiting for the first ping");
        client.ping(check);
        assertThat(text(path)).doesNotContain("Connect your job");
    }

    @Test
    void readOnlyMemberSeesNoAddressBodyOrButton() {
        client.ping(check, "curl /ping/" + check);
        Visitor reader = Visitor.in(server, project, MemberRole.READ_ONLY);
        for (String page : List.of("", "/live", "/pings")) {
            assertThat(reader.get(path + page).expect(200).text())
                    .contains("ping-1")
                    .doesNotContain(check, project.pingKey(), "/edit", "/pause", "/delete");
        }
    }

    @Test
    void buttonsPauseResumeAndDelete() {
        member.post(path + "/pause").expect(303);
        assertThat(client.status(check)).isEqualTo("paused");
        member.post(path + "/resume").expect(303);
        assertThat(client.status(check)).isEqualTo("new");
        member.post(path + "/delete").expect(303);
        client.get("checks/" + check).expect(404);
    }

    @Test
    void snoozeTakesALengthOrATime() {
        Instant before = Instant.now();
        member.post(path + "/snooze", "until", "1h30m").expect(303);
        assertThat(OffsetDateTime.parse(client.check(check).getString("paused_until"))
                        .toInstant())
                .isBetween(before.plusSeconds(5399), Instant.now().plusSeconds(5400));
        member.post(path + "/snooze", "until", "2099-01-31 09:00").expect(303);
        assertThat(text(path)).contains("Snoozed until 2099-01-31 09:00:00 UTC");
    }

    @Test
    void pageSaysWhatHoldsAnAlertAndThatAnIncidentIsStillOpen() {
        String root = client.createCheck("{'name': 'Network'}");
        String parent = client.createCheck("{'name': 'Database', 'depends_on': '" + root + "'}");
        client.post("checks/" + check, "{'depends_on': '" + parent + "'}").expect(200);
        client.ping(root + "/fail");
        client.post("checks/" + root + "/pause", "{'until': '2099-01-01'}").expect(200);
        client.ping(check + "/fail");
        assertThat(text(path)).contains("The alert is held while “Network”, on which its parent depends, is down.");
        member.post(path + "/snooze", "until", "1h").expect(303);
        assertThat(text(path)).contains("The alert is held until the snooze ends.", "Resume");
        client.post("checks/" + root + "/pause", "{}").expect(200);
        assertThat(text(Visitor.pathOfCheck(root))).contains("is still open");
    }

    @Test
    void pageAndListSayThatAScheduleHasNoTimeLeft() {
        client.post("checks/" + check, "{'schedule': '2001-01-01 03:00'}").expect(200);
        client.ping(check);
        assertThat(text(path)).contains("Its schedule has no time left");
        assertThat(text(Visitor.pathOf(project) + "/checks")).contains("Its schedule has no time left");
    }

    @ParameterizedTest
    @ValueSource(strings = {"soon", "2001-01-01 00:00", "9999 weeks"})
    void badSnoozeKeepsWhatWasTyped(String until) {
        assertThat(member.post(path + "/snooze", "until", until).expect(422).text())
                .contains("value=\"" + until + "\"", "aria-invalid=\"true\"");
        assertThat(client.status(check)).isEqualTo("new");
    }

    @Test
    void bodyOfAnyBytesShowsItsEndAsTextAndCanBeFetchedWhole() {
        byte[] body = Buffer.buffer("first words " + "x".repeat(50_000))
                .appendBytes(new byte[] {0, -1, -2})
                .appendString("\u001b[31m" + MARKUP)
                .getBytes();
        client.send("POST", "/ping/" + check, body, "User-Agent", MARKUP).expect(200);

        assertThat(html(path)).contains("&lt;img src=x&gt;").doesNotContain("<img src=x", "first words", "\0", "[31m");
        Client.Reply whole = member.get(path + "/pings/1/body").expect(200);
        assertThat(whole.bytes()).isEqualTo(body);
        assertThat(whole.header("Content-Type")).startsWith("text/plain");
    }

    @Test
    void logGoesOnInOlderPages() {
        IntStream.rangeClosed(1, 17).forEach(n -> client.ping(check, "body " + n + "."));
        assertThat(html(path))
                .contains("body 17.", "body 3.", "/pings?before=3")
                .doesNotContain("body 2.");
        assertThat(html(path + "/pings?before=3"))
                .contains("body 2.", "body 1.")
                .doesNotContain("body 3.", "Older pings");
    }

    @Test
    void percentilesAreOfTheRunsDurations() {
        IntStream.rangeClosed(1, 20).forEach(seconds -> client.ping(check + "?duration=" + seconds * 1000));
        assertThat(text(path)).contains("20 runs p50 10 s p95 19 s longest 20 s");
    }

    @Test
    void outageGapAndBlindWindowShowOnTheTimelineAndInTheUptime() {
        long monthMs = Downtime.Period.MONTH.startMs(1, ZoneId.of("UTC"), System.currentTimeMillis());
        client.ping(check);
        client.check(check);
        server.query(
                "UPDATE checks SET created_at = to_timestamp($2::bigint) WHERE uuid = $1",
                UUID.fromString(check),
                monthMs / 1000);
        CheckHistories.replaceLog(server, check, List.of(CheckHistories.ping(1, monthMs, Signal.SUCCESS, Millis.NONE)));
        CheckHistories.replaceFlips(server, check, monthMs + 24 * HOUR_MS, monthMs + 26 * HOUR_MS);
        CheckHistories.addBlindWindow(server, check, monthMs + HOUR_MS, monthMs + HOUR_MS + 90_000);
        String text = text(path);
        server.query("DELETE FROM blind_windows WHERE start_ms = $1", monthMs + HOUR_MS);

        assertThat(text)
                .contains(" 2, 00:00:00: A run was due and did not come", " 2, 00:00:00: Down for 2 hours")
                .contains(" 1, 01:00:00: Pingwheel could not hear pings for 1 minute 30 seconds")
                .containsPattern("Uptime \\w+ 100% \\w+ 99\\.7\\d% 1 outage, 2 hours down \\w+ No data");
    }

    @Test
    void alertShowsWhatBecameOfIt() {
        try (Receiver receiver = new Receiver()) {
            String channel = client.createWebhook(receiver.url());
            client.post("checks/" + check, "{'channels': '*'}").expect(200);
            client.ping(check + "/fail");
            Waits.until(() -> assertThat(text(path)).contains("“Down” to Webhook Delivered"));
            receiver.answerWith(503);
            client.ping(check);
            Waits.until(() -> assertThat(text(path)).containsPattern("“Up” to Webhook Retrying .*HTTP 503"));
            // Its retries would otherwise reach whichever test gets the port next.
            client.delete("channels/" + channel).expect(200);
        }
    }

    @Test
    void alertHeldForMaintenanceNamesTheWindow() {
        client.post("maintenance/", "{'name': 'Upgrade', 'duration': 600}").expect(201);
        client.ping(check + "/3");
        assertThat(text(path)).contains("exited with status 3", "The alert is held for maintenance (“Upgrade”) until");
    }

    @Test
    void alertHeldForTheParentNamesIt() {
        String parent = client.createCheck("{'name': 'Database'}");
        client.post("checks/" + check, "{'depends_on': '" + parent + "'}").expect(200);
        client.ping(parent + "/fail");
        client.ping(check + "/fail");
        Waits.until(() -> assertThat(text(path)).contains("The alert is held while its parent “Database” is down."));
    }

    @Test
    void hintsButtonAppliesTheZoneAndEndsTheHint() {
        client.post("checks/" + check, "{'schedule': '0 9 * * *'}").expect(200);
        CheckHistories.replaceLog(
                server,
                check,
                Stream.of(3, 2, 1)
                        .map(day -> CheckHistories.ping(
                                day,
                                Instant.parse("2025-01-0" + day + "T00:00:07Z").toEpochMilli(),
                                Signal.SUCCESS,
                                Millis.NONE))
                        .toList());
        assertThat(html(path)).contains("name=\"tz\" value=\"Asia/Tokyo\">Use Asia/Tokyo");

        member.post(path + "/zone", "tz", "Asia/Tokyo").expect(303);

        assertThat(client.check(check).getMap())
                .containsEntry("tz", "Asia/Tokyo")
                .containsEntry("schedule", "0 9 * * *");
        assertThat(text(path)).doesNotContain("Use Asia/Tokyo");
    }

    @Test
    void pollLeavesOutThePastThatThePageHasAlready() {
        // The past also changes as a minute turns, so that one try may be spoilt.
        Waits.until(() -> {
            Matcher seen = Pattern.compile("name=\"seen\" value=\"([^\"]+)\"").matcher(html(path));
            assertThat(seen.find()).isTrue();
            String poll = path + "/live?seen=" + seen.group(1);
            assertThat(html(poll)).contains("id=\"status\"").doesNotContain("id=\"log\"");
            client.ping(check);
            assertThat(html(poll)).contains("id=\"log\"");
        });
    }

    private String html(String page) {
        return member.get(page).expect(200).text();
    }

    private String text(String page) {
        return html(page).replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ");
    }
}
