package io.pingwheel.ingest.smtp;

import io.pingwheel.core.ping.BodyKeeper;
import io.pingwheel.store.check.DirectoryEntry;
import java.io.InputStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One message, from MAIL to the end of its data. Its owner must {@link #release} it. */
final class IncomingMail {
    private final String sender;
    private final Map<UUID, DirectoryEntry> checks = new LinkedHashMap<>();
    private final BodyKeeper kept = new BodyKeeper();
    private final HeldContent held;
    private boolean filtered;
    private @Nullable SmtpReply refusal;

    IncomingMail(String sender, Budget memory) {
        this.sender = sender;
        held = new HeldContent(memory);
    }

    String sender() {
        return sender;
    }

    /** A check that is named twice counts once. */
    void addRecipient(DirectoryEntry check) {
        checks.put(check.uuid(), check);
        filtered |= check.mailFilter().appliesToMail();
    }

    Collection<DirectoryEntry> checks() {
        return checks.values();
    }

    /** Whether any recipient looks for keywords. Only then is the whole message held. */
    boolean isFiltered() {
        return filtered;
    }

    void append(byte[] piece) {
        kept.append(piece);
        if (kept.totalBytes() > SmtpLimits.MESSAGE_BYTES_MAX) {
            refuse(SmtpReply.TOO_LARGE);
        } else if (filtered && refusal == null && !held.append(piece)) {
            refuse(SmtpReply.NO_MEMORY);
        }
    }

    Optional<SmtpReply> refusal() {
        return Optional.ofNullable(refusal);
    }

    byte[] keptBody() {
        return kept.body();
    }

    InputStream open() {
        return held.open();
    }

    void release() {
        held.release();
    }

    private void refuse(SmtpReply reply) {
        refusal = reply;
        release();
    }
}
