package io.pingwheel.web.check;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.store.check.CheckFacts;
import java.util.List;
import java.util.Optional;

/** The ways to ping a check. All of them are secrets. */
public record PingAddresses(Check check, CheckFacts facts, SiteRoot site, String emailDomain) {
    /** Code to paste into a job. */
    public record Snippet(String label, String code) {}

    public String url() {
        return site.pingUrl(check.uuid());
    }

    public Optional<String> slugUrl() {
        String slug = check.settings().slug();
        return slug.isEmpty() || facts.pingKey().isEmpty()
                ? Optional.empty()
                : Optional.of(site.url() + "/ping/" + facts.pingKey() + "/" + slug);
    }

    public String mailAddress() {
        return check.uuid() + "@" + emailDomain;
    }

    /** Each sends a request that the check accepts, even if it takes only POST. */
    public List<Snippet> snippets() {
        String curl = "curl -fsS -m 10 --retry 5 -o /dev/null";
        String ping = curl + (check.settings().rules().postOnly() ? " -X POST " : " ") + url();
        Schedule schedule = check.settings().rules().timing().schedule();
        String cron = schedule != null && schedule.kind() == Schedule.Kind.CRON
                ? Text.oneLine(schedule.text()).strip()
                : "0 3 * * *";
        return List.of(
                new Snippet("curl", "# After the job has succeeded:\n" + ping),
                new Snippet(
                        "Cron",
                        "# An exit status other than 0 alerts at once.\n" + cron + " your-job; " + ping + "/$?"),
                new Snippet(
                        "Shell",
                        """
                        # Reports the duration, the exit status and the output.
                        %s/start
                        output=$(your-job 2>&1) && code=0 || code=$?
                        printf '%%s' "$output" | %s --data-binary @- %s/$code"""
                                .formatted(ping, curl, url())),
                new Snippet(
                        "systemd", "[Service]\nType=oneshot\nExecStartPre=-" + ping + "/start\nExecStartPost=-" + ping),
                new Snippet(
                        "Python",
                        "import urllib.request\n\nurllib.request.urlopen(\"" + url() + "\", data=b\"\", timeout=10)"),
                new Snippet(
                        "Node",
                        "await fetch(\"" + url() + "\", { method: \"POST\", signal: AbortSignal.timeout(10_000) });"),
                new Snippet("PowerShell", "Invoke-RestMethod -Method Post -TimeoutSec 10 " + url()));
    }
}
