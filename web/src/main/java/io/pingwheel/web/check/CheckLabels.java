package io.pingwheel.web.check;

import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.core.Durations;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Monitor;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.postgres.Columns;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** What pages call a check and its channels, and where the check's page is. None of it holds a UUID. */
public final class CheckLabels {
    private CheckLabels() {}

    public static String name(Check check) {
        return CheckService.displayName(check.settings());
    }

    public static String name(Channel channel) {
        return ChannelService.displayName(channel);
    }

    /** The path of the check's page, below the site root. */
    public static String path(Check check) {
        return "/checks/" + UniqueKey.of(check.uuid());
    }

    /** The displayed status, under the name that the template {@code ui/status} takes. */
    public static String status(Check check, long nowMs) {
        return Columns.name(check.displayed(nowMs));
    }

    /** For example {@code Every 5 minutes} or {@code At 03:30 (Europe/Riga)}. */
    public static String timing(Timing timing) {
        Schedule schedule = timing.schedule();
        return schedule == null
                ? "Every " + Durations.print(timing.timeoutSeconds()).replaceFirst("^1 (\\w+)$", "$1")
                : schedule.description() + " (" + timing.zone().getId() + ")";
    }

    /** For example {@code Every minute, https://example.org}. The rest of the URL may be a secret. */
    public static String monitor(Monitor monitor) {
        return timing(new Timing(monitor.intervalSeconds(), 0, Timing.DEFAULT.zone())) + ", "
                + HttpUrl.parse(monitor.url());
    }

    /** For a column of times, whose zone is named once. */
    public static String shortTime(long timeMs, ZoneId zone) {
        return DateTimeFormatter.ofPattern("MMM d, HH:mm:ss", Locale.ENGLISH)
                .format(Instant.ofEpochMilli(timeMs).atZone(zone));
    }
}
