package io.pingwheel.notifier.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.support.Samples;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MessagesTest {
    private final Messages messages = new Messages(Samples.SITE);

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
        assertThat(digest.textWithFacts()).isEqualTo("B is down\nA is up\nAlerts in this digest: 3");
    }
}
