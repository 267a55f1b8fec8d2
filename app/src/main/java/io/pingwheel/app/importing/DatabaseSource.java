package io.pingwheel.app.importing;

import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Text;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.importing.ImportedProject;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.project.Access;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** A Healthchecks installation, read from its database. */
public final class DatabaseSource implements ImportSource {
    private static final Map<String, MemberRole> ROLES =
            Map.of("r", MemberRole.READ_ONLY, "w", MemberRole.MEMBER, "m", MemberRole.MANAGER);

    private final SourceDatabase database;
    private final ImportReport report;

    private DatabaseSource(SourceDatabase database, ImportReport report) {
        this.database = database;
        this.report = report;
    }

    public static ImportSource sqlite(Path file, ImportReport report) {
        return new DatabaseSource(SourceDatabase.sqlite(file), report);
    }

    public static ImportSource postgres(DatabaseUrl url, ImportReport report) {
        return new DatabaseSource(SourceDatabase.postgres(url), report);
    }

    @Override
    public long lastPingMs() {
        AtomicLong lastMs = new AtomicLong(Millis.NONE);
        database.query("SELECT created FROM api_ping ORDER BY id DESC LIMIT 1", row -> {
            lastMs.set(row.timeMs("created"));
            return false;
        });
        return lastMs.get();
    }

    @Override
    public long checkCount() {
        return count("api_check");
    }

    private long count(String rows) {
        AtomicLong count = new AtomicLong();
        database.query("SELECT count(*) AS n FROM " + rows, row -> count.addAndGet(row.id("n")) < 0);
        return count.get();
    }

    @Override
    public void accounts(Consumer<Account> each) {
        List<Account> accounts = new ArrayList<>();
        database.query(
                """
                SELECT u.email, u.password, u.is_active, u.is_superuser, p.totp, p.tz, p.reports, %s,
                    (SELECT count(*) FROM accounts_credential WHERE user_id = u.id) AS security_keys
                FROM auth_user u LEFT JOIN accounts_profile p ON p.user_id = u.id
                ORDER BY u.id"""
                        .formatted(database.span("nag_period")),
                row -> {
                    String email = EmailAddresses.normal(row.text("email"));
                    if (!row.flag("is_active") || !EmailAddresses.isValid(email)) {
                        report.leaveOut(
                                ImportReport.Thing.USERS,
                                "User '" + email + "': "
                                        + (row.flag("is_active")
                                                ? "it has no usable address"
                                                : "the account is not active"));
                        return true;
                    }
                    noteLosses(email, row);
                    Optional<ReportPeriod> reports =
                            switch (row.text("reports")) {
                                case "daily", "weekly" -> Optional.of(ReportPeriod.WEEKLY);
                                case "monthly" -> Optional.of(ReportPeriod.MONTHLY);
                                default -> Optional.empty();
                            };
                    return accounts.add(new Account(
                            email,
                            row.text("password"),
                            row.text("totp").isEmpty() ? null : row.text("totp"),
                            Zones.find(row.text("tz")).orElse(Timing.DEFAULT.zone()),
                            row.flag("is_superuser"),
                            reports));
                });
        accounts.forEach(each);
    }

    private void noteLosses(String email, SourceDatabase.Values row) throws SQLException {
        if (row.id("security_keys") > 0) {
            report.note("User " + email + ": WebAuthn security keys are not supported"
                    + (row.text("totp").isEmpty() ? ", so the account has no second factor now" : ""));
        }
        if (row.text("reports").equals("daily")) {
            report.note("User " + email + ": daily reports become weekly");
        }
        if (row.spanMs("nag_period") != 0 && row.spanMs("nag_period") != Millis.NONE) {
            report.note("User " + email + ": reminders are set on a check here, as remind_every");
        }
    }

    @Override
    public void projects(Consumer<ImportedProject> each) {
        List<ImportedProject> projects = new ArrayList<>();
        database.query(
                "SELECT p.*, u.email, u.is_active FROM accounts_project "
                        + "p JOIN auth_user u ON u.id = p.owner_id ORDER BY p.id",
                row -> {
                    Map<Access, String> keys = new EnumMap<>(Access.class);
                    keys.put(Access.READ_WRITE, row.text("api_key"));
                    keys.put(Access.READ_ONLY, row.text("api_key_readonly"));
                    keys.values().removeIf(String::isEmpty);
                    String owner = EmailAddresses.normal(row.text("email"));
                    Map<String, MemberRole> members = members(row.id("id"));
                    if (row.flag("is_active")) {
                        members.put(owner, MemberRole.OWNER);
                    }
                    String name = Text.start(
                            row.text("name").isBlank() ? owner : row.text("name"), CheckSettings.NAME_LENGTH_MAX);
                    return projects.add(new ImportedProject(
                            row.uuid("code"),
                            name,
                            row.text("ping_key").isEmpty() ? null : row.text("ping_key"),
                            row.text("badge_key"),
                            keys,
                            members));
                });
        projects.forEach(each);
    }

    private Map<String, MemberRole> members(long projectId) {
        Map<String, MemberRole> members = new HashMap<>();
        database.query(
                "SELECT m.role, u.email, u.is_active FROM accounts_member m "
                        + "JOIN auth_user u ON u.id = m.user_id WHERE m.project_id = ?",
                row -> {
                    if (row.flag("is_active")) {
                        members.put(
                                EmailAddresses.normal(row.text("email")),
                                ROLES.getOrDefault(row.text("role"), MemberRole.READ_ONLY));
                    } else {
                        report.count(ImportReport.Thing.MEMBERS, ImportReport.Fate.LEFT_OUT, 1);
                    }
                    return true;
                },
                projectId);
        return members;
    }

    @Override
    public void integrations(Consumer<Integration> each) {
        List<Integration> all = new ArrayList<>();
        database.query(
                "SELECT c.*, p.code AS project FROM api_channel c JOIN "
                        + "accounts_project p ON p.id = c.project_id ORDER BY c.id",
                row -> all.add(new Integration(
                        row.uuid("code"),
                        row.uuid("project"),
                        row.text("name"),
                        row.text("kind"),
                        row.text("value"),
                        row.flag("disabled"),
                        row.flag("email_verified"))));
        all.forEach(each);
    }

    @Override
    public void checks(Consumer<ImportedCheck> each) {
        new CheckRows(database, report).forEach(each);
        long unsent = count("api_flip WHERE processed IS NULL");
        if (unsent > 0) {
            report.note("Healthchecks had not yet sent alerts for " + Words.count(unsent, "change")
                    + " of status, and none is sent now; " + "look at the checks that are down");
        }
    }

    @Override
    public void close() {
        database.close();
    }
}
