package io.pingwheel.store.check;

import io.pingwheel.core.check.KeywordFilter;
import java.util.UUID;

/**
 * What ingest knows of a check.
 *
 * @param mailFilter the check's keywords if they apply to mail, else {@link KeywordFilter#NONE}
 */
public record Listing(UUID uuid, long projectId, String slug, KeywordFilter mailFilter) {}
