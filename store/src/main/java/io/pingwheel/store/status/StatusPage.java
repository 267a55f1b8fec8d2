package io.pingwheel.store.status;

import io.pingwheel.core.check.UniqueKey;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;

/** A status page as its project sees it, private names included. */
public record StatusPage(
        long id, UUID uuid, long projectId, Settings settings, boolean hasLogo, long createdMs, List<Entry> entries) {
    /**
     * What the page's owner sets, apart from the logo and the checks.
     *
     * @param zone the time zone in which the page's days begin
     */
    public record Settings(String slug, String title, String description, ZoneId zone) {
        /** The path of the public page, below the site root. */
        public String path() {
            return "/status/" + slug;
        }
    }

    /** A check on the page. */
    public record Entry(long checkId, UUID checkUuid, String privateName, String publicName) {
        public String uniqueKey() {
            return UniqueKey.of(checkUuid);
        }
    }
}
