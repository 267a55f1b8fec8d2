package io.pingwheel.store.status;

import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.core.check.Downtime;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.Optional;

/**
 * All that the public may know of a page at one time. It holds no id, key or private name, so nothing that is drawn from it
 * can show one.
 */
public record PublicSnapshot(
        StatusPage.Settings settings,
        Optional<Buffer> logo,
        long createdMs,
        List<Shown> checks,
        List<Incident> incidents,
        long atMs) {
    public static final int DAYS = 90;

    /**
     * A check under its public name.
     *
     * @param knownFromMs nothing is known of the time before
     */
    public record Shown(String name, DisplayedStatus status, long knownFromMs, List<Downtime.Outage> outages) {}
}
