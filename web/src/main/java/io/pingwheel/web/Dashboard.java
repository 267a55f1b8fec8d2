package io.pingwheel.web;

import io.pingwheel.control.Control;
import io.pingwheel.web.account.AccountPages;
import io.pingwheel.web.account.ResetPages;
import io.pingwheel.web.account.SignInPages;
import io.pingwheel.web.account.SignUpPages;
import io.pingwheel.web.badge.BadgePages;
import io.pingwheel.web.channel.ChannelEditorPages;
import io.pingwheel.web.channel.ChannelPages;
import io.pingwheel.web.check.CheckActions;
import io.pingwheel.web.check.CheckPages;
import io.pingwheel.web.check.EditorPages;
import io.pingwheel.web.maintenance.MaintenancePages;
import io.pingwheel.web.operator.OperatorPages;
import io.pingwheel.web.overview.ListPages;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.pingwheel.web.project.AuditPages;
import io.pingwheel.web.project.InvitationPages;
import io.pingwheel.web.project.KeyPages;
import io.pingwheel.web.project.MemberPages;
import io.pingwheel.web.project.ProjectPages;
import io.pingwheel.web.report.ReportPages;
import io.pingwheel.web.status.IncidentPages;
import io.pingwheel.web.status.ShownChecksPages;
import io.pingwheel.web.status.StatusPagePages;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;

/** The list of all pages. An earlier page's path wins over a later one's. */
final class Dashboard {
    private Dashboard() {}

    static List<Page> pages(Control control) {
        List<Page> pages = new ArrayList<>();
        pages.add(Page.get("/", Page.Needs.ACCOUNT, Dashboard::start));
        pages.add(Page.get("/stoppages", Page.Needs.ACCOUNT, request -> request.show("layout/stoppages", "")));

        pages.addAll(new ListPages(control).pages());
        pages.addAll(new SignInPages(control).pages());
        pages.addAll(new EditorPages(control).pages());
        pages.addAll(new CheckPages(control).pages());
        pages.addAll(new CheckActions(control).pages());
        pages.addAll(new ChannelEditorPages(control).pages());
        pages.addAll(new ChannelPages(control).pages());
        pages.addAll(new MaintenancePages(control).pages());
        pages.addAll(new BadgePages(control).pages());
        pages.addAll(new OperatorPages(control).pages());
        pages.addAll(new StatusPagePages(control).pages());
        pages.addAll(new ShownChecksPages(control).pages());
        pages.addAll(new IncidentPages(control).pages());
        pages.addAll(new SignUpPages(control).pages());
        pages.addAll(new ResetPages(control).pages());
        pages.addAll(new AccountPages(control).pages());
        pages.addAll(new ProjectPages(control).pages());
        pages.addAll(new MemberPages(control).pages());
        pages.addAll(new InvitationPages(control).pages());
        pages.addAll(new KeyPages(control).pages());
        pages.addAll(new AuditPages(control).pages());
        pages.addAll(new ReportPages(control).pages());
        return pages;
    }

    private static Future<Void> start(PageRequest request) {
        return request.redirect(
                request.memberships().isEmpty()
                        ? "/projects/new"
                        : request.memberships().get(0).path("/checks"));
    }
}
