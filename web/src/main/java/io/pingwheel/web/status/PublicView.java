package io.pingwheel.web.status;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.PublicSnapshot;
import io.pingwheel.store.status.StatusPage;
import java.util.List;

/**
 * What the public page, its JSON and its feed are drawn from.
 *
 * @param stale whether it is an old copy, shown because PostgreSQL does not answer
 */
public record PublicView(
        SiteRoot site, PublicSnapshot snapshot, OverallStatus overall, List<UptimeRow> checks, boolean stale) {
    static PublicView of(SiteRoot site, PublicSnapshot snapshot, boolean stale) {
        List<UptimeRow> checks = snapshot.checks().stream()
                .map(check -> UptimeRow.of(check, snapshot.settings().zone(), snapshot.atMs()))
                .toList();
        return new PublicView(site, snapshot, OverallStatus.of(snapshot), checks, stale);
    }

    public StatusPage.Settings settings() {
        return snapshot.settings();
    }

    public String url() {
        return site.url() + settings().path();
    }

    /** The path for a link to one of the page's files. */
    public String path(String file) {
        return site.path() + settings().path() + "/" + file;
    }

    public List<Incident> openIncidents() {
        return snapshot.incidents().stream().filter(Incident::isOpen).toList();
    }

    public List<Incident> pastIncidents() {
        return snapshot.incidents().stream()
                .filter(incident -> !incident.isOpen())
                .toList();
    }
}
