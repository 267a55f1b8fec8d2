package io.pingwheel.app.importing;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.core.Uuids;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.importing.ImportWriter;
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

/** Brings channels over, and knows afterwards what each old one has become. */
final class ChannelImport {
    private final ImportDestination destination;
    private final Importer.Options options;
    private final ImportReport report;
    private final Map<UUID, Set<UUID>> groups = new HashMap<>();
    private final Set<UUID> added = new HashSet<>();

    ChannelImport(ImportDestination destination, Importer.Options options, ImportReport report) {
        this.destination = destination;
        this.options = options;
        this.report = report;
    }

    void bring(ImportSource.Integration old) {
        if (old.kind().equals("group")) {
            groups.put(
                    old.uuid(),
                    Stream.of(old.value().split(","))
                            .map(member -> Uuids.parse(member.strip()))
                            .filter(Objects::nonNull)
                            .collect(Collectors.toSet()));
            report.leaveOut(
                    ImportReport.Thing.CHANNELS,
                    old.label() + ": there are no groups here, so " + "its checks get its members instead");
        } else if (destination.has(ImportWriter.Table.CHANNELS, old.uuid())) {
            report.count(ImportReport.Thing.CHANNELS, ImportReport.Fate.ALREADY_HERE, 1);
        } else {
            try {
                add(old, ChannelValues.convert(old, options.environment()));
            } catch (IllegalArgumentException e) {
                report.leaveOut(ImportReport.Thing.CHANNELS, old.label() + ": " + e.getMessage());
            }
        }
    }

    /** With each group replaced by its members. */
    Set<UUID> resolve(Set<UUID> old) {
        return old.stream()
                .flatMap(channel -> groups.getOrDefault(channel, Set.of(channel)).stream())
                .collect(Collectors.toSet());
    }

    /** Whether this run brought it, so that checks from an earlier run lack it. */
    boolean isNew(UUID channel) {
        return added.contains(channel);
    }

    private void add(ImportSource.Integration old, ChannelValues.Converted converted) {
        Optional<String> disabled = whyDisabled(old, converted);
        disabled.ifPresent(reason -> report.note(old.label() + " is disabled: " + reason));
        if (converted.missing().isEmpty()) {
            noteObstacles(old, converted);
        }
        destination.write((sql, installation) -> Projects.byUuid(sql, old.project())
                .compose(project -> Channels.create(
                        sql,
                        new Channel(
                                        0,
                                        old.uuid(),
                                        project.orElseThrow().id(),
                                        old.kind(),
                                        old.name(),
                                        new byte[0],
                                        converted.events(),
                                        disabled.orElse(null))
                                .withConfig(installation.secrets(), converted.config()))));
        added.add(old.uuid());
        report.count(ImportReport.Thing.CHANNELS, ImportReport.Fate.IMPORTED, 1);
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
            report.note(old.label() + " sends nothing until the server has " + Setting.MAIL_URL.variable());
        }
        try {
            ChannelConfig.create(ChannelKinds.named(old.kind()).orElseThrow(), converted.config(), options.guard());
        } catch (InvalidConfigException e) {
            report.note(old.label() + " came over, but its " + e.getMessage());
        }
    }
}
