package io.pingwheel.control.importing;

import io.pingwheel.control.importing.ImportReport.Category;
import io.pingwheel.control.importing.ImportReport.Result;
import io.pingwheel.core.Uuids;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.importing.ImportWriter;
import io.pingwheel.store.importing.ImportedCheck;
import io.pingwheel.store.project.Projects;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Imports channels, and remembers what became of each, so that checks can be given theirs. */
final class ChannelImport {
    private final ImportTransactions transactions;
    private final Importer.Options options;
    private final ImportReport report;
    private final Map<UUID, Set<UUID>> groups = new HashMap<>();
    private final Set<UUID> added = new HashSet<>();

    ChannelImport(ImportTransactions transactions, Importer.Options options, ImportReport report) {
        this.transactions = transactions;
        this.options = options;
        this.report = report;
    }

    void importChannel(ImportSource.Integration old) {
        if (old.kind().equals("group")) {
            groups.put(
                    old.uuid(),
                    Stream.of(old.value().split(","))
                            .map(member -> Uuids.parse(member.strip()))
                            .filter(Objects::nonNull)
                            .collect(Collectors.toSet()));
            report.leaveOut(
                    Category.CHANNELS,
                    old.label() + ": there are no groups here, so its checks get its members instead");
        } else if (transactions.has(ImportWriter.Table.CHANNELS, old.uuid())) {
            report.count(Category.CHANNELS, Result.ALREADY_HERE, 1);
        } else {
            try {
                add(old, ChannelValues.convert(old, options.environment()));
            } catch (IllegalArgumentException e) {
                report.leaveOut(Category.CHANNELS, old.label() + ": " + e.getMessage());
            }
        }
    }

    /** The check's channels, with each group replaced by its members. */
    Stream<UUID> channelsOf(ImportedCheck check) {
        return check.channels().stream().flatMap(channel -> groups.getOrDefault(channel, Set.of(channel)).stream());
    }

    /** Those of the check's channels that this run imported, which a check from an earlier run does not have yet. */
    Stream<UUID> newChannelsOf(ImportedCheck check) {
        return channelsOf(check).filter(added::contains);
    }

    private void add(ImportSource.Integration old, ChannelValues.Converted converted) {
        Optional<String> disabled = whyDisabled(old, converted);
        disabled.ifPresent(reason -> report.note(old.label() + " is disabled: " + reason));
        if (converted.missing().isEmpty()) {
            noteObstacles(old, converted);
        }
        transactions.write(tx -> Projects.byUuid(tx.sql(), old.project()).compose(project -> {
            long projectId = project.orElseThrow().id();
            Channel channel = new Channel(
                    0,
                    old.uuid(),
                    projectId,
                    old.kind(),
                    old.name(),
                    new byte[0],
                    converted.events(),
                    disabled.orElse(null));
            return Channels.create(tx.sql(), channel.withConfig(tx.secrets(), converted.config()));
        }));
        added.add(old.uuid());
        report.count(Category.CHANNELS, Result.IMPORTED, 1);
    }

    private static Optional<String> whyDisabled(ImportSource.Integration old, ChannelValues.Converted converted) {
        if (!converted.missing().isEmpty()) {
            return Optional.of("the import had no " + String.join(" or ", converted.missing())
                    + "; edit the channel and fill that in");
        }
        if (old.kind().equals("email") && !old.verified()) {
            return Optional.of("its address was never confirmed in Healthchecks");
        }
        return old.disabled() ? Optional.of("it was disabled in Healthchecks") : Optional.empty();
    }

    private void noteObstacles(ImportSource.Integration old, ChannelValues.Converted converted) {
        if (old.kind().equals("email") && !options.hasMailRelay()) {
            report.note(old.label() + " sends nothing until the server has PINGWHEEL_MAIL_URL");
        }
        try {
            ChannelConfig.create(ChannelKinds.named(old.kind()).orElseThrow(), converted.config(), options.guard());
        } catch (InvalidConfigException e) {
            report.note(old.label() + " came over, but its " + e.getMessage());
        }
    }
}
