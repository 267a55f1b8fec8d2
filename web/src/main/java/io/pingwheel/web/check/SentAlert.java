package io.pingwheel.web.check;

import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An alert on one channel, as its latest attempt left it. */
public record SentAlert(long atMs, String channel, DeliveryLog.Attempt attempt) {
    private static final int SHOWN_MAX = 10;

    /** The attempts are newest first, and so is the list. */
    static List<SentAlert> list(List<DeliveryLog.Logged> attempts, List<Channel> channels) {
        Map<Long, String> names = channels.stream().collect(Collectors.toMap(Channel::id, CheckLabels::name));
        Map<Map.Entry<Long, UUID>, SentAlert> latest = new LinkedHashMap<>();
        for (DeliveryLog.Logged logged : attempts) {
            latest.putIfAbsent(
                    Map.entry(logged.channelId(), logged.attempt().subject().alertId()),
                    new SentAlert(
                            logged.atMs(),
                            names.getOrDefault(logged.channelId(), "A deleted channel"),
                            logged.attempt()));
        }
        return latest.values().stream().limit(SHOWN_MAX).toList();
    }

    /** For example {@code “Down”}. */
    public String event() {
        String event = attempt.subject().event().replaceFirst("^check\\.", "");
        return "“" + event.substring(0, 1).toUpperCase(Locale.ROOT) + event.substring(1) + "”";
    }

    public String outcome() {
        return switch (attempt.result()) {
            case DELIVERED -> "Delivered";
            case RETRYING -> "Retrying";
            case GIVEN_UP -> "Given up";
            case SKIPPED -> "Skipped";
        };
    }

    /** The status whose colour and symbol the template {@code ui/status} is to show. */
    public String look() {
        return switch (attempt.result()) {
            case DELIVERED -> "up";
            case RETRYING -> "grace";
            case GIVEN_UP -> "down";
            case SKIPPED -> "new";
        };
    }

    /** What there is to say beyond the outcome, or nothing. An error can quote a channel's address. */
    public String detail(boolean withError) {
        return Stream.of(
                        attempt.attempt() > 1 ? "attempt " + attempt.attempt() : "",
                        attempt.digestSize() > 1 ? "in a digest of " + attempt.digestSize() : "",
                        withError ? attempt.error() : "")
                .filter(part -> !part.isEmpty())
                .map(part -> " · " + part)
                .collect(Collectors.joining());
    }
}
