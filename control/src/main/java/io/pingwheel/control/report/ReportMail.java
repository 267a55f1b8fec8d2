package io.pingwheel.control.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.outbound.mail.Mail;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.store.account.Reports;
import io.pingwheel.store.check.StatusCount;
import java.net.URI;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** Writes a report, as text and as HTML. */
final class ReportMail {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.ENGLISH);
    private static final String CELL = "<td style=\"padding:6px 16px 6px 0;border-top:1px solid #e1e4e8\">";

    private final SiteRoot site;
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder html = new StringBuilder();

    private ReportMail(SiteRoot site) {
        this.site = site;
    }

    /** A report that is sent again after a crash has the same Message-ID. */
    static Mail of(SiteRoot site, Reports.Due due, Mailbox to, ReportContent report) {
        ReportMail mail = new ReportMail(site);
        ReportPeriod.Span span = report.span();
        mail.paragraph("Your checks as they are now, with their downtime from " + DAY.format(span.first()) + " to "
                + DAY.format(span.end().minusDays(1)) + " (" + span.zone().getId() + ").");
        report.sections().forEach(mail::section);
        if (report.projectsLeftOut() > 0) {
            mail.link("And " + Words.count(report.projectsLeftOut(), "more project"), site.url());
        }
        String unsubscribeUrl = site.url() + ReportService.unsubscribePath(due.token());
        mail.link("Unsubscribe", unsubscribeUrl);
        long down = report.sections().stream()
                .mapToLong(section -> section.counts().down())
                .sum();
        return new Mail(
                UUID.nameUUIDFromBytes((due.token() + " " + span).getBytes(UTF_8)),
                to,
                (report.period() == ReportPeriod.WEEKLY ? "Weekly" : "Monthly") + " report: "
                        + (down == 0 ? "no check" : Words.count(down, "check")) + " down",
                mail.text.toString(),
                "<div style=\"font:14px/1.5 system-ui,sans-serif\">\n" + mail.html + "</div>",
                Optional.of(URI.create(unsubscribeUrl + "/now")));
    }

    private void section(ReportContent.Section section) {
        StatusCount counts = section.counts();
        String heading = section.project().projectName() + ": " + Words.count(counts.total(), "check") + ", "
                + counts.down() + " down, " + counts.grace() + " late";
        text.append(heading).append('\n');
        html.append("<h3>").append(Escapes.html(heading)).append("</h3>\n<table style=\"border-collapse:collapse\">\n");
        section.lines().forEach(this::line);
        text.append('\n');
        html.append("</table>\n");
        long rest = counts.total() - section.lines().size();
        link(
                rest > 0 ? "And " + Words.count(rest, "more check") : "Open the project",
                site.url() + section.project().path("/checks"));
    }

    private void line(ReportContent.Line line) {
        String status =
                switch (line.status()) {
                    case DOWN -> "DOWN";
                    case GRACE -> "Late";
                    case UP -> "Up";
                    case PAUSED -> "Paused";
                    case NEW -> "New";
                };
        Downtime downtime = line.downtime();
        String past = downtime.outages() == 0
                ? "no downtime in the period"
                : Words.count(downtime.outages(), "outage") + ", " + Words.duration(downtime.downMs()) + " down, "
                        + downtime.uptimePercent() + " uptime";
        text.append("  %-6s  %s: %s\n".formatted(status, line.name(), past));
        html.append("<tr>" + CELL + status + "</td>" + CELL + anchor(line.name(), site.checkUrl(line.uniqueKey()))
                + "</td>" + CELL + past + "</td></tr>\n");
    }

    private void paragraph(String words) {
        text.append(words).append("\n\n");
        html.append("<p>").append(Escapes.html(words)).append("</p>\n");
    }

    private void link(String label, String url) {
        text.append(label).append(": ").append(url).append("\n\n");
        html.append("<p>").append(anchor(label, url)).append("</p>\n");
    }

    private static String anchor(String label, String url) {
        return "<a href=\"" + url + "\">" + Escapes.html(label) + "</a>";
    }
}
