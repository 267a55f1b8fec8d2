package io.pingwheel.control.report;

import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.core.check.Downtime;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.store.account.Membership;
import io.pingwheel.store.check.StatusCount;
import java.util.List;

/** What one mail says. */
record ReportContent(ReportPeriod period, ReportPeriod.Span span, List<Section> sections, int projectsLeftOut) {
    /** A project that has checks, with lines for those that need attention most. */
    record Section(Membership project, StatusCount counts, List<Line> lines) {}

    /** A check's present status, and its downtime in the span. */
    record Line(String name, String uniqueKey, DisplayedStatus status, Downtime downtime) {}
}
