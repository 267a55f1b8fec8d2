package io.pingwheel.simulation.outbox;

import io.pingwheel.core.Millis;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.channel.Outbox;
import java.util.UUID;

/** A row of the outbox. Its fields are those of {@link Outbox.Entry}, but for the output and the background. */
final class AlertRow {
    final long id;
    final long checkId;
    final long queueId;
    final UUID alertId;
    final UUID checkUuid;
    final String recipient;
    CheckSettings settings;
    Alert alert;
    long createdMs;
    long dueMs;
    int attempts;
    long firstAttemptMs = Millis.NONE;
    boolean rejected;

    AlertRow(
            long id,
            long checkId,
            UUID alertId,
            UUID checkUuid,
            CheckSettings settings,
            Alert alert,
            String recipient) {
        this.id = id;
        this.checkId = checkId;
        this.alertId = alertId;
        this.checkUuid = checkUuid;
        this.settings = settings;
        this.alert = alert;
        this.recipient = recipient;
        queueId = recipient.isEmpty() ? checkId : Outbox.queueOf(recipient);
    }

    /** The same alert in a new row, which has never been tried. */
    AlertRow copy(long newId, String newRecipient) {
        AlertRow copy = new AlertRow(newId, checkId, alertId, checkUuid, settings, alert, newRecipient);
        copy.createdMs = createdMs;
        return copy;
    }

    boolean isReminder() {
        return alert.cause() instanceof Cause.Reminder;
    }

    void noteFailedAttempt(long nowMs) {
        attempts++;
        if (firstAttemptMs == Millis.NONE) {
            firstAttemptMs = nowMs;
        }
    }

    void moveBack(long stepMs, long nowMs) {
        if (dueMs > nowMs) {
            dueMs -= stepMs;
            if (attempts > 0 && firstAttemptMs > nowMs) {
                firstAttemptMs -= stepMs;
            }
        }
    }

    Outbox.Entry whole(long nowMs) {
        return entry(settings, nowMs);
    }

    Outbox.Entry brief(long nowMs) {
        return entry(new CheckSettings(settings.name(), "", "", "", CheckRules.DEFAULT), nowMs);
    }

    private Outbox.Entry entry(CheckSettings shown, long nowMs) {
        long triedForMs = firstAttemptMs == Millis.NONE ? 0 : nowMs - firstAttemptMs;
        return new Outbox.Entry(
                id,
                checkId,
                alertId,
                attempts,
                triedForMs,
                alert,
                checkUuid,
                shown,
                "",
                Outbox.Background.NONE,
                recipient);
    }
}
