package io.pingwheel.control.importing;

import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.importing.ImportReport.Category;
import io.pingwheel.control.importing.ImportReport.Result;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Text;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.importing.HealthchecksDatabase;
import io.pingwheel.store.importing.HealthchecksDatabase.Row;
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.importing.ImportedProject;
import io.pingwheel.store.project.Access;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A Healthchecks installation, read from its database. */
public final class DatabaseSource implements ImportSource {
    private static final Map<String, MemberRole> ROLES =
            Map.of("r", MemberRole.READ_ONLY, "w", MemberRole.MEMBER, "m", MemberRole.MANAGER);

    private final HealthchecksDatabase database;
    private final InstantSource clock;
    private final ImportReport report;

    public DatabaseSource(HealthchecksDatabase database, InstantSource clock, ImportReport report) {
        this.database = database;
        this.clock = clock;
        this.report = report;
    }

    @Override
    public long lastPingMs() {
        return database.lastPingMs();
    }

    @Override
    public long checkCount() {
        return database.checkCount();
    }

    @Override
    public List<Account> accounts() {
        return database.users(this::account).stream().flatMap(Optional::stream).toList();
    }

    @Override
    public List<ImportedProject> projects() {
        return database.projects(this::project);
    }

    @Override
    public List<Integration> integrations() {
        return database.channels(row -> new Integration(
                row.uuid("code"),
                row.uuid("project"),
                row.text("name"),
                row.text("kind"),
                row.text("value"),
                row.flag("disabled"),
                row.flag("email_verified")));
    }

    @Override
    public void forEachCheck(Consumer<ImportedCheck> each) {
        new CheckRows(database, clock, report).forEach(each);
        long unsent = database.unsentFlipCount();
        if (unsent > 0) {
            report.note("Healthchecks had not yet sent alerts for " + Words.count(unsent, "change")
                    + " of status, and none is sent now; look at the checks that are down");
        }
    }

    private Optional<Account> account(Row row) {
        String email = EmailAddresses.normal(row.text("email"));
        if (!row.flag("is_active") || !EmailAddresses.isValid(email)) {
            String reason = row.flag("is_active") ? "it has no usable address" : "the account is not active";
            report.leaveOut(Category.USERS, "User '" + email + "': " + reason);
            return Optional.empty();
        }
        noteLosses(email, row);
        Optional<ReportPeriod> reports =
                switch (row.text("reports")) {
                    case "daily", "weekly" -> Optional.of(ReportPeriod.WEEKLY);
                    case "monthly" -> Optional.of(ReportPeriod.MONTHLY);
                    default -> Optional.empty();
                };
        return Optional.of(new Account(
                email,
                row.text("password"),
                row.text("totp").isEmpty() ? null : row.text("totp"),
                Zones.find(row.text("tz")).orElse(Timing.DEFAULT.zone()),
                row.flag("is_superuser"),
                reports));
    }

    private void noteLosses(String email, Row row) {
        if (row.number("security_keys") > 0) {
            report.note("User " + email + ": WebAuthn security keys are not supported"
                    + (row.text("totp").isEmpty() ? ", so the account has no second factor now" : ""));
        }
        if (row.text("reports").equals("daily")) {
            report.note("User " + email + ": daily reports become weekly");
        }
        if (row.durationMs("nag_period") != 0 && row.durationMs("nag_period") != Millis.NONE) {
            report.note("User " + email + ": reminders are set on a check here, as remind_every");
        }
    }

    private ImportedProject project(Row row) {
        Map<Access, String> keys = new EnumMap<>(Access.class);
        keys.put(Access.READ_WRITE, row.text("api_key"));
        keys.put(Access.READ_ONLY, row.text("api_key_readonly"));
        keys.values().removeIf(String::isEmpty);
        String owner = EmailAddresses.normal(row.text("email"));
        Map<String, MemberRole> members = new HashMap<>();
        for (Optional<Map.Entry<String, MemberRole>> member : database.members(row.number("id"), this::member)) {
            member.ifPresent(active -> members.put(active.getKey(), active.getValue()));
        }
        if (row.flag("is_active")) {
            members.put(owner, MemberRole.OWNER);
        }
        String name = Text.start(row.text("name").isBlank() ? owner : row.text("name"), CheckSettings.NAME_LENGTH_MAX);
        String pingKey = row.text("ping_key").isEmpty() ? null : row.text("ping_key");
        return new ImportedProject(row.uuid("code"), name, pingKey, row.text("badge_key"), keys, members);
    }

    private Optional<Map.Entry<String, MemberRole>> member(Row row) {
        if (!row.flag("is_active")) {
            report.count(Category.MEMBERS, Result.LEFT_OUT, 1);
            return Optional.empty();
        }
        MemberRole role = ROLES.getOrDefault(row.text("role"), MemberRole.READ_ONLY);
        return Optional.of(Map.entry(EmailAddresses.normal(row.text("email")), role));
    }
}
