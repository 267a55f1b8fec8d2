package io.pingwheel.notifier.channel;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.check.CheckSettings;
import java.util.UUID;

/**
 * An alert with all that a channel may say about it. It does not hold the ping URL, which is a secret.
 *
 * @param id the same on every attempt
 * @param checkKey the check's public {@code unique_key}
 * @param output the end of what the job last sent, or empty
 */
public record Notice(UUID id, Alert alert, String checkKey, CheckSettings check, String output) {
    public String headline() {
        return alert.headline(check.name());
    }

    public String reason() {
        return alert.reason(check.rules().timing().zone());
    }
}
