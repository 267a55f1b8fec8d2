package io.pingwheel.store.check;

import io.pingwheel.core.check.KeywordFilter;
import java.util.UUID;

/**
 * What ingest knows of a check. Every ingest process holds one for each, so the UUID is two numbers and no object.
 *
 * @param mailFilter the check's keywords if they apply to mail, else {@link KeywordFilter#NONE}
 */
public record DirectoryEntry(long uuidHigh, long uuidLow, long projectId, String slug, KeywordFilter mailFilter) {
    public DirectoryEntry(UUID uuid, long projectId, String slug, KeywordFilter mailFilter) {
        this(uuid.getMostSignificantBits(), uuid.getLeastSignificantBits(), projectId, slug, mailFilter);
    }

    public UUID uuid() {
        return new UUID(uuidHigh, uuidLow);
    }

    public boolean has(UUID uuid) {
        return uuidHigh == uuid.getMostSignificantBits() && uuidLow == uuid.getLeastSignificantBits();
    }
}
