package io.pingwheel.control;

import io.pingwheel.control.account.AccountService;
import io.pingwheel.control.account.PasswordResetService;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.control.account.SessionService;
import io.pingwheel.control.account.SignInService;
import io.pingwheel.control.account.SignUpService;
import io.pingwheel.control.account.SingleSignOnService;
import io.pingwheel.control.badge.BadgeService;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.channel.DeliveryService;
import io.pingwheel.control.check.CheckDetails;
import io.pingwheel.control.check.CheckLister;
import io.pingwheel.control.check.CheckLookup;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.check.ProjectMetrics;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.control.maintenance.MaintenanceService;
import io.pingwheel.control.operator.OperatorService;
import io.pingwheel.control.project.InvitationService;
import io.pingwheel.control.project.KeyService;
import io.pingwheel.control.project.MemberService;
import io.pingwheel.control.project.ProjectService;
import io.pingwheel.control.projectfile.ProjectFileService;
import io.pingwheel.control.report.ReportSender;
import io.pingwheel.control.report.ReportService;
import io.pingwheel.control.statuspage.IncidentService;
import io.pingwheel.control.statuspage.PublicSnapshotService;
import io.pingwheel.control.statuspage.StatusPageService;
import io.pingwheel.core.SiteRoot;
import java.time.InstantSource;

/** The services of one event loop, each built once. They give their callers no way to the databases. */
public record Control(
        ControlOptions options,
        InstantSource clock,
        SessionService sessions,
        SignInService signIn,
        SignUpService signUp,
        SingleSignOnService singleSignOn,
        PasswordResetService passwordResets,
        AccountService accounts,
        ProjectService projects,
        MemberService members,
        InvitationService invitations,
        KeyService keys,
        CheckService checks,
        CheckLister checkLister,
        CheckLookup checkLookup,
        CheckDetails checkDetails,
        ProjectMetrics projectMetrics,
        BadgeService badges,
        ChannelService channels,
        DeliveryService deliveries,
        MaintenanceService maintenance,
        StatusPageService statusPages,
        IncidentService incidents,
        PublicSnapshotService publicSnapshots,
        ProjectFileService projectFiles,
        ReportService reports,
        ReportSender reportSender,
        OperatorService operator) {
    public static Control of(ControlContext context) {
        Passwords passwords = new Passwords(context);
        SignInService signIn = new SignInService(context, passwords);
        ProjectService projects = new ProjectService(context);
        ChannelService channels = new ChannelService(context);
        StatusPageService statusPages = new StatusPageService(context);
        return new Control(
                context.options(),
                context.clock(),
                new SessionService(context),
                signIn,
                new SignUpService(context, passwords, signIn),
                new SingleSignOnService(context, signIn),
                new PasswordResetService(context, passwords, signIn),
                new AccountService(context, passwords, signIn),
                projects,
                new MemberService(context),
                new InvitationService(context, projects, passwords),
                new KeyService(context),
                new CheckService(context),
                new CheckLister(context),
                new CheckLookup(context),
                new CheckDetails(context),
                new ProjectMetrics(context),
                new BadgeService(context),
                channels,
                new DeliveryService(context, channels),
                new MaintenanceService(context),
                statusPages,
                new IncidentService(context, statusPages),
                new PublicSnapshotService(context),
                new ProjectFileService(context, channels, statusPages),
                new ReportService(context),
                new ReportSender(context),
                new OperatorService(context));
    }

    public SiteRoot site() {
        return options.site();
    }
}
