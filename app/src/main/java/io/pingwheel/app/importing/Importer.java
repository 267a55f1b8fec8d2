package io.pingwheel.app.importing;

import io.pingwheel.control.account.PasswordSchemes;
import io.pingwheel.control.account.Totp;
import io.pingwheel.core.check.BlindWindow;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.store.account.Reports;
import io.pingwheel.store.account.TotpSecrets;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.importing.CheckImportWriter;
import io.pingwheel.store.importing.ImportWriter;
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.importing.ImportedProject;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Copies a source into an installation, in transactions that are each complete in themselves. Everything keeps its UUID
 * or address, and what is there already is left alone, so a run that is repeated or was cut short doubles nothing.
 */
public final class Importer {
    private static final int BATCH_CHECKS_MAX = 1000;
    private static final long BATCH_BYTES_MAX = 12 << 20;

    private final ImportSource source;
    private final ImportDestination destination;
    private final Options options;
    private final ImportReport report;
    private final ChannelImport channels;
    private final Set<String> emails = new HashSet<>();
    private final List<ImportedCheck> batch = new ArrayList<>();
    private long batchBytes;
    private long checksRead;

    /**
     * What the operator has said.
     *
     * @param environment may hold settings of Healthchecks, such as its bots' tokens
     * @param progress gets a line after each batch
     */
    public record Options(
            Optional<String> oldSecretKey,
            Map<String, String> environment,
            AddressGuard guard,
            boolean hasMailRelay,
            Consumer<String> progress) {
        @Override
        public String toString() {
            return "Options[hidden]";
        }
    }

    public Importer(ImportSource source, ImportDestination destination, Options options, ImportReport report) {
        this.source = source;
        this.destination = destination;
        this.options = options;
        this.report = report;
        channels = new ChannelImport(destination, options, report);
    }

    public void run() {
        long total = source.checkCount();
        long lastPingMs = Math.min(source.lastPingMs(), System.currentTimeMillis());
        options.progress().accept("Reading accounts, projects and channels");
        source.accounts(this::bring);
        source.projects(this::bring);
        destination
                .write((sql, installation) -> ImportWriter.settleOperator(sql))
                .flatMap(promoted -> promoted)
                .ifPresent(email ->
                        report.note("No account was a superuser, so the oldest, " + email + ", is the operator"));
        source.integrations(channels::bring);
        destination.write((sql, installation) ->
                ImportWriter.noteGap(sql, gapSince(lastPingMs)).mapEmpty());
        source.checks(check -> {
            batch.add(new ImportedCheck(
                    check.uuid(),
                    check.project(),
                    check.badgeKey(),
                    check.createdMs(),
                    check.settings(),
                    check.state(),
                    check.pings(),
                    check.flips(),
                    channels.resolve(check.channels())));
            batchBytes += check.bytes();
            if (batch.size() == BATCH_CHECKS_MAX || batchBytes >= BATCH_BYTES_MAX) {
                flush(lastPingMs, total);
            }
        });
        flush(lastPingMs, total);
    }

    private static BlindWindow gapSince(long lastPingMs) {
        return new BlindWindow(lastPingMs, Math.max(lastPingMs, System.currentTimeMillis()));
    }

    private void bring(ImportSource.Account account) {
        if (!emails.add(account.email())) {
            report.leaveOut(
                    ImportReport.Thing.USERS,
                    "User " + account + ": an older account has the same " + "address, and gets this one's projects");
            return;
        }
        if (destination
                .read(sql -> Users.byEmail(sql, account.email()), Optional.empty())
                .isPresent()) {
            report.count(ImportReport.Thing.USERS, ImportReport.Fate.ALREADY_HERE, 1);
            return;
        }
        String hash = PasswordSchemes.knows(account.password()) ? account.password() : null;
        if (hash == null) {
            report.note("User " + account + " has no password that can be used, and sets one by "
                    + "'Forgot your password' or pingwheel reset-password");
        }
        destination.write((sql, installation) -> Users.createConfirmed(sql, account.email(), hash, account.zone())
                .compose(created -> created.map(user -> complete(sql, user, account, installation.secrets()))
                        .orElseGet(Future::succeededFuture)));
        report.count(ImportReport.Thing.USERS, ImportReport.Fate.IMPORTED, 1);
    }

    private static Future<Void> complete(Sql sql, User user, ImportSource.Account account, SecretBox secrets) {
        List<Future<?>> writes = new ArrayList<>();
        if (account.totp() != null) {
            writes.add(TotpSecrets.add(sql, user.id(), Totp.sealImported(user, account.totp(), secrets), 0));
        }
        if (account.operator()) {
            writes.add(ImportWriter.makeOperator(sql, user.id()));
        }
        account.reports()
                .ifPresent(period -> writes.add(Reports.subscribe(sql, user, period, System.currentTimeMillis())));
        return Future.join(writes).mapEmpty();
    }

    private void bring(ImportedProject old) {
        boolean known = destination.has(ImportWriter.Table.PROJECTS, old.uuid());
        ImportReport.Fate fate = known ? ImportReport.Fate.ALREADY_HERE : ImportReport.Fate.IMPORTED;
        report.count(ImportReport.Thing.PROJECTS, fate, 1);
        report.count(ImportReport.Thing.MEMBERS, fate, old.members().size());
        if (!known) {
            ImportedProject project = withoutTakenKeys(old);
            destination.write(
                    (sql, installation) -> ImportWriter.addProject(sql, project).mapEmpty());
        }
        options.oldSecretKey()
                .ifPresent(key -> destination.write(
                        (sql, installation) -> ImportWriter.useOldSecretKey(sql, old, key, installation.secrets())
                                .mapEmpty()));
        if (options.oldSecretKey().isEmpty() && !old.members().isEmpty()) {
            boolean hashed = old.apiKeys().values().stream().anyMatch(ImportedProject::isDigest);
            report.note("Project '" + old.name() + "': its " + (hashed ? "API keys and " : "")
                    + "tag badges' URLs need a run with --old-secret-key");
        }
    }

    private ImportedProject withoutTakenKeys(ImportedProject old) {
        String pingKey = old.pingKey();
        boolean taken = pingKey != null && destination.read(sql -> ImportWriter.isPingKeyTaken(sql, pingKey), false);
        if (taken) {
            report.note("Project '" + old.name() + "': its ping key belongs to another project "
                    + "here, so pings by slug do not reach it");
        }
        for (String key : old.apiKeys().values()) {
            if (destination
                    .read(sql -> Projects.authenticate(sql, key), Optional.empty())
                    .isPresent()) {
                report.note("Project '" + old.name() + "': one of its API keys belongs to another project here");
            }
        }
        return taken
                ? new ImportedProject(old.uuid(), old.name(), null, old.badgeKey(), old.apiKeys(), old.members())
                : old;
    }

    private void flush(long lastPingMs, long total) {
        Set<UUID> known = destination.read(
                sql -> ImportWriter.existing(
                        sql,
                        ImportWriter.Table.CHECKS,
                        batch.stream().map(ImportedCheck::uuid).toList()),
                Set.of());
        BlindWindow gap = gapSince(lastPingMs);
        List<ImportedCheck> fresh = batch.stream()
                .filter(check -> !known.contains(check.uuid()))
                .map(check -> check.settledAfter(gap))
                .toList();
        List<ImportedCheck> earlier =
                batch.stream().filter(check -> known.contains(check.uuid())).toList();
        destination.write((sql, installation) -> CheckImportWriter.add(sql, installation.installation(), fresh)
                .compose(added -> CheckImportWriter.assign(sql, earlier, channels::isNew))
                .mapEmpty());
        count(fresh, ImportReport.Fate.IMPORTED);
        count(earlier, ImportReport.Fate.ALREADY_HERE);
        checksRead += batch.size();
        batch.clear();
        batchBytes = 0;
        options.progress().accept(String.format(Locale.ROOT, "%,d of %,d checks", checksRead, total));
    }

    private void count(List<ImportedCheck> checks, ImportReport.Fate fate) {
        report.count(ImportReport.Thing.CHECKS, fate, checks.size());
        report.count(
                ImportReport.Thing.PINGS,
                fate,
                checks.stream().mapToLong(check -> check.pings().size()).sum());
        report.count(
                ImportReport.Thing.FLIPS,
                fate,
                checks.stream().mapToLong(check -> check.flips().size()).sum());
    }
}
