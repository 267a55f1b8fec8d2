package io.pingwheel.control.importing;

import io.pingwheel.control.account.PasswordSchemes;
import io.pingwheel.control.account.Totp;
import io.pingwheel.control.importing.ImportReport.Category;
import io.pingwheel.control.importing.ImportReport.Result;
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
import java.time.InstantSource;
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
    private final ImportTransactions transactions;
    private final Options options;
    private final ImportReport report;
    private final ChannelImport channels;
    private final Set<String> emails = new HashSet<>();
    private final List<ImportedCheck> batch = new ArrayList<>();
    private long batchBytes;
    private long checksRead;

    /**
     * What the operator has set.
     *
     * @param environment may hold settings of Healthchecks, such as its bots' tokens
     * @param progress gets a line after each batch
     */
    public record Options(
            Optional<String> oldSecretKey,
            Map<String, String> environment,
            AddressGuard guard,
            boolean hasMailRelay,
            InstantSource clock,
            Consumer<String> progress) {
        @Override
        public String toString() {
            return "Options[hidden]";
        }
    }

    public Importer(ImportSource source, ImportTransactions transactions, Options options, ImportReport report) {
        this.source = source;
        this.transactions = transactions;
        this.options = options;
        this.report = report;
        channels = new ChannelImport(transactions, options, report);
    }

    public void run() {
        long total = source.checkCount();
        long lastPingMs = Math.min(source.lastPingMs(), options.clock().millis());
        options.progress().accept("Reading accounts, projects and channels");
        source.accounts().forEach(this::importAccount);
        source.projects().forEach(this::importProject);
        transactions.write(tx -> ImportWriter.ensureOperator(tx.sql())
                .onSuccess(promoted -> promoted.ifPresent(email ->
                        report.note("No account was a superuser, so the oldest, " + email + ", is the operator"))));
        source.integrations().forEach(channels::importChannel);
        transactions.write(tx -> ImportWriter.noteGap(tx.sql(), gapSince(lastPingMs)));
        source.forEachCheck(check -> {
            batch.add(check);
            batchBytes += check.bytes();
            if (batch.size() == BATCH_CHECKS_MAX || batchBytes >= BATCH_BYTES_MAX) {
                importBatch(lastPingMs, total);
            }
        });
        importBatch(lastPingMs, total);
    }

    private BlindWindow gapSince(long lastPingMs) {
        return new BlindWindow(lastPingMs, Math.max(lastPingMs, options.clock().millis()));
    }

    private void importAccount(ImportSource.Account account) {
        if (!emails.add(account.email())) {
            report.leaveOut(
                    Category.USERS,
                    "User " + account + ": an older account has the same address, and gets this one's projects");
            return;
        }
        if (transactions
                .read(sql -> Users.byEmail(sql, account.email()), Optional.empty())
                .isPresent()) {
            report.count(Category.USERS, Result.ALREADY_HERE, 1);
            return;
        }
        String hash = PasswordSchemes.knows(account.password()) ? account.password() : null;
        if (hash == null) {
            report.note("User " + account + " has no password that can be used, and sets one by "
                    + "'Forgot your password' or pingwheel reset-password");
        }
        transactions.write(tx -> Users.createConfirmed(tx.sql(), account.email(), hash, account.zone())
                .compose(created -> created.map(user -> addSettings(tx.sql(), user, account, tx.secrets()))
                        .orElseGet(Future::succeededFuture)));
        report.count(Category.USERS, Result.IMPORTED, 1);
    }

    private Future<Void> addSettings(Sql sql, User user, ImportSource.Account account, SecretBox secrets) {
        List<Future<?>> writes = new ArrayList<>();
        if (account.totp() != null) {
            writes.add(TotpSecrets.add(sql, user.id(), Totp.sealImported(user, account.totp(), secrets), 0));
        }
        if (account.operator()) {
            writes.add(ImportWriter.makeOperator(sql, user.id()));
        }
        account.reports()
                .ifPresent(period -> writes.add(
                        Reports.subscribe(sql, user, period, options.clock().millis())));
        return Future.join(writes).mapEmpty();
    }

    private void importProject(ImportedProject old) {
        boolean known = transactions.has(ImportWriter.Table.PROJECTS, old.uuid());
        Result result = known ? Result.ALREADY_HERE : Result.IMPORTED;
        report.count(Category.PROJECTS, result, 1);
        report.count(Category.MEMBERS, result, old.members().size());
        if (!known) {
            ImportedProject project = withoutTakenKeys(old);
            transactions.write(tx -> ImportWriter.addProject(tx.sql(), project));
        }
        options.oldSecretKey()
                .ifPresent(key ->
                        transactions.write(tx -> ImportWriter.useOldSecretKey(tx.sql(), old, key, tx.secrets())));
        if (options.oldSecretKey().isEmpty() && !old.members().isEmpty()) {
            boolean hashed = old.apiKeys().values().stream().anyMatch(ImportedProject::isDigest);
            report.note("Project '" + old.name() + "': its " + (hashed ? "API keys and " : "")
                    + "tag badges' URLs need a run with --old-secret-key");
        }
    }

    private ImportedProject withoutTakenKeys(ImportedProject old) {
        String pingKey = old.pingKey();
        boolean taken = pingKey != null && transactions.read(sql -> ImportWriter.isPingKeyTaken(sql, pingKey), false);
        if (taken) {
            report.note("Project '" + old.name() + "': its ping key belongs to another project "
                    + "here, so pings by slug do not reach it");
        }
        for (String key : old.apiKeys().values()) {
            if (transactions
                    .read(sql -> Projects.authenticate(sql, key), Optional.empty())
                    .isPresent()) {
                report.note("Project '" + old.name() + "': one of its API keys belongs to another project here");
            }
        }
        return taken
                ? new ImportedProject(old.uuid(), old.name(), null, old.badgeKey(), old.apiKeys(), old.members())
                : old;
    }

    private void importBatch(long lastPingMs, long total) {
        List<UUID> uuids = batch.stream().map(ImportedCheck::uuid).toList();
        Set<UUID> known =
                transactions.read(sql -> ImportWriter.existing(sql, ImportWriter.Table.CHECKS, uuids), Set.of());
        BlindWindow gap = gapSince(lastPingMs);
        List<ImportedCheck> fresh = batch.stream()
                .filter(check -> !known.contains(check.uuid()))
                .map(check -> check.settledAfter(gap))
                .toList();
        List<ImportedCheck> earlier =
                batch.stream().filter(check -> known.contains(check.uuid())).toList();
        transactions.write(tx -> CheckImportWriter.add(tx.sql(), tx.installation(), fresh, channels::channelsOf)
                .compose(added -> CheckImportWriter.assignChannels(tx.sql(), earlier, channels::newChannelsOf)));
        count(fresh, Result.IMPORTED);
        count(earlier, Result.ALREADY_HERE);
        checksRead += batch.size();
        batch.clear();
        batchBytes = 0;
        options.progress().accept(String.format(Locale.ROOT, "%,d of %,d checks", checksRead, total));
    }

    private void count(List<ImportedCheck> checks, Result result) {
        report.count(Category.CHECKS, result, checks.size());
        for (ImportedCheck check : checks) {
            report.count(Category.PINGS, result, check.pings().size());
            report.count(Category.FLIPS, result, check.flips().size());
        }
    }
}
