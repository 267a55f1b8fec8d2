package io.pingwheel.notifier.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.ScheduleText;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.notifier.support.Samples;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MessagesTest {
    private final Messages messages = new Messages(Samples.SITE, Samples.PROJECT);

    @Test
    void digestAccountsForEveryCheck() {
        Message digest = Samples.digest(5000, "Backup");
        List<String> lines = digest.text().lines().toList();

        assertThat(digest.title()).isEqualTo("5000 checks are down");
        assertThat(lines).endsWith("Backup is down", "And " + (5001 - lines.size()) + " more.");
        assertThat(digest.text()).hasSizeLessThanOrEqualTo(Message.TEXT_LENGTH_MAX);
    }

    @Test
    void digestGivesEachChecksLatestStatusDownFirst() {
        UUID flapping = UUID.randomUUID();

        Message digest = messages.digest(List.of(
                Samples.entry(flapping, AlertEvent.DOWN, new Cause.Failed(1), "A", ""),
                Samples.entry(UUID.randomUUID(), AlertEvent.DOWN, new Cause.Failed(1), "B", ""),
                Samples.entry(flapping, AlertEvent.UP, new Cause.Recovered(0), "A", "")));

        assertThat(digest.title()).isEqualTo("1 check is down, 1 check is up again");
        assertThat(digest.textWithFacts())
                .isEqualTo(
                        """
                B is down
                A is up (it was down, and has recovered)
                Project: Production
                Alerts in this digest: 3
                Failed and recovered: 1 check""");
    }

    @Test
    void plainerDigestHasCountsAndNoNames() {
        Message counts = Samples.digest(3, "Backup").plainer().orElseThrow();

        assertThat(counts.title()).isEqualTo("3 checks are down");
        assertThat(counts.textWithFacts()).contains("Project: Production").doesNotContain("Backup");
        assertThat(counts.plainer()).isEmpty();
    }

    @Test
    void plainerAlertLosesItsOutputAndThenItsDescription() {
        Message withoutOutput = Samples.described("Backup", "Ask the DBA.", "disk full")
                .plainer()
                .orElseThrow();
        Message bare = withoutOutput.plainer().orElseThrow();

        assertThat(TextLayout.PLAIN.render(withoutOutput))
                .contains("Ask the DBA.")
                .doesNotContain("disk full");
        assertThat(TextLayout.PLAIN.render(bare))
                .contains("exited with status 3")
                .doesNotContain("Ask the DBA.");
        assertThat(bare.plainer()).isEmpty();
    }

    @Test
    void everyMessageNamesItsProject() {
        assertThat(List.of(Samples.up("A"), Samples.digest(2, "A"), Samples.trial(), Samples.channelDisabled("A")))
                .allSatisfy(message -> assertThat(message.textWithFacts()).contains("Project: Production"));
    }

    @Test
    void scheduleIsAPeriodAnExpressionOrAPollingInterval() {
        Timing cron = new Timing(60, 60, ZoneId.of("Europe/Riga"), Schedule.parse("0 3 * * *"));

        assertThat(Samples.up("A").textWithFacts()).contains("Schedule: Every 1 day");
        assertThat(ScheduleText.of(CheckRules.DEFAULT.withTiming(cron))).isEqualTo("0 3 * * * (Europe/Riga)");
        assertThat(ScheduleText.of(CheckRules.DEFAULT.withMonitor(Monitor.BLANK)))
                .isEqualTo("Polled every 1 minute");
    }

    @Test
    void descriptionNeverShowsHowToPingTheCheck() {
        String key = Samples.PROJECT.pingKey();
        String description = "curl " + Samples.SITE.pingUrl(Samples.CHECK) + "/fail or https://old.example.org/" + key
                + "/backup, mail " + key + "+backup@example.org, id "
                + Samples.CHECK.toString().toUpperCase(Locale.ROOT)
                + ", parent " + Samples.SITE.pingUrl(UUID.randomUUID()) + " and https://wiki.example.org/ping/howto";

        assertThat(Samples.described("A", description, "").description().text())
                .isEqualTo("curl (hidden) or (hidden) mail (hidden)+backup@example.org, id (hidden), parent (hidden)"
                        + " and https://wiki.example.org/ping/howto");
    }

    @Test
    void longDescriptionLeavesRoomForTheReasonTheOutputAndTheRunbook() {
        String output = "o".repeat(500);
        String description = "Some words. ".repeat(70) + "https://a.example.org/1 https://a.example.org/2"
                + " https://a.example.org/3 [Runbook](https://wiki.example.org/backup).";
        Message message = Samples.described("Backup", description, output);

        assertThat(TextLayout.PLAIN.render(message, 1024))
                .contains("exited with status 3", output, "Links: https://wiki.example.org/backup ", "Some words.");
        assertThat(message.description().withLinks()).contains("\nhttps://wiki.example.org/backup\n");
    }
}
