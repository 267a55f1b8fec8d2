package io.pingwheel.web;

import io.pingwheel.web.account.AccountPages;
import io.pingwheel.web.account.OidcPages;
import io.pingwheel.web.account.ResetPages;
import io.pingwheel.web.account.SetupPages;
import io.pingwheel.web.account.SignInPages;
import io.pingwheel.web.account.SignUpPages;
import io.pingwheel.web.account.TotpPages;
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
import io.pingwheel.web.status.ChoicePages;
import io.pingwheel.web.status.IncidentPages;
import io.pingwheel.web.status.StatusPagePages;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;

/** The list of all pages. An earlier page's path wins over a later one's. */
final class Dashboard {
    private Dashboard() {}

    static List<Page> pages(Services services) {
        List<Page> pages = new ArrayList<>();
        pages.add(Page.get("/", Page.Needs.ACCOUNT, Dashboard::start));
        pages.add(Page.get("/stoppages", Page.Needs.ACCOUNT, visit -> visit.show("layout/stoppages", "")));

        pages.addAll(new ListPages(services).pages());
        pages.addAll(new SetupPages(services).pages());
        pages.addAll(new SignInPages(services).pages());
        pages.addAll(new EditorPages(services).pages());
        pages.addAll(new CheckPages(services).pages());
        pages.addAll(new CheckActions(services).pages());
        pages.addAll(new ChannelEditorPages(services).pages());
        pages.addAll(new ChannelPages(services).pages());
        pages.addAll(new MaintenancePages(services).pages());
        pages.addAll(new BadgePages(services).pages());
        pages.addAll(new OperatorPages(services).pages());
        pages.addAll(new StatusPagePages(services).pages());
        pages.addAll(new ChoicePages(services).pages());
        pages.addAll(new IncidentPages(services).pages());
        pages.addAll(new OidcPages(services).pages());
        pages.addAll(new SignUpPages(services).pages());
        pages.addAll(new ResetPages(services).pages());
        pages.addAll(new AccountPages(services).pages());
        pages.addAll(new TotpPages(services).pages());
        pages.addAll(new ProjectPages(services).pages());
        pages.addAll(new MemberPages(services).pages());
        pages.addAll(new InvitationPages(services).pages());
        pages.addAll(new KeyPages(services).pages());
        pages.addAll(new AuditPages(services).pages());
        pages.addAll(new ReportPages(services).pages());
        return pages;
    }

    private static Future<Void> start(PageRequest visit) {
        return visit.redirect(
                visit.memberships().isEmpty()
                        ? "/projects/new"
                        : visit.memberships().get(0).path("/checks"));
    }
}
