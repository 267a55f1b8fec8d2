package io.pingwheel.web.page;

import static java.util.Objects.requireNonNull;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.Timing;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Membership;
import io.pingwheel.store.account.User;
import io.pingwheel.store.health.Diagnosis;
import io.pingwheel.store.health.Stoppage;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every template gets beside its own view.
 *
 * @param project the one that the page belongs to, or else the account's first
 * @param notice what the last action did, or empty
 * @param path of this page, below the site root
 */
public record Frame(
        SiteRoot site,
        @Nullable User user,
        List<Membership> memberships,
        @Nullable Membership project,
        String csrf,
        String notice,
        String path,
        long nowMs,
        Diagnosis diagnosis) {
    /** The URL of a path below the site root. */
    public String url(String below) {
        return site.path() + below;
    }

    /** The URL of one of the project's pages, such as {@code /checks}. */
    public String projectUrl(String page) {
        return url(requireNonNull(project).path(page));
    }

    public boolean may(MemberRole role) {
        return project != null && project.role().includes(role);
    }

    public boolean mayEdit() {
        return may(MemberRole.MEMBER);
    }

    public boolean isOperator() {
        return user != null && user.operator();
    }

    /** What the banner shows. Nobody can be signed in without PostgreSQL, so anybody is told of that. */
    public List<Stoppage> stoppages() {
        return diagnosis.stoppages().keySet().stream()
                .filter(stoppage -> user != null || stoppage.isOfPostgres())
                .toList();
    }

    public ZoneId zone() {
        return user == null ? Timing.DEFAULT.zone() : user.zone();
    }

    public String time(long timeMs) {
        return Words.time(timeMs, zone());
    }

    /** For example {@code 5 minutes ago} or {@code in 2 hours}. */
    public String relative(long timeMs) {
        long distanceMs = Math.abs(timeMs - nowMs);
        if (distanceMs < 1000) {
            return "now";
        }
        String largestUnit = Words.duration(distanceMs).replaceFirst("^(\\d+ \\w+) .*", "$1");
        return timeMs < nowMs ? largestUnit + " ago" : "in " + largestUnit;
    }
}
