package io.pingwheel.control.check;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Uuids;
import io.pingwheel.store.channel.Channel;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Reads the API's list of channels against the channels that a project has. */
final class ChannelList {
    private ChannelList() {}

    static Set<Long> resolve(String list, List<Channel> channels) {
        if (list.isEmpty()) {
            return Set.of();
        }
        if (list.equals("*")) {
            return channels.stream().map(Channel::id).collect(Collectors.toSet());
        }
        return Arrays.stream(list.split(",", -1))
                .map(item -> find(item, channels).id())
                .collect(Collectors.toSet());
    }

    private static Channel find(String item, List<Channel> channels) {
        if (item.isEmpty()) {
            throw new Refusal(Refusal.Kind.MALFORMED, "empty channel identifier");
        }
        List<Channel> matches = matching(item, channels);
        if (matches.isEmpty() && !item.isBlank()) {
            matches = matching(item.strip(), channels);
        }
        if (matches.size() != 1) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED,
                    (matches.isEmpty() ? "invalid" : "non-unique") + " channel identifier: " + item);
        }
        return matches.get(0);
    }

    private static List<Channel> matching(String item, List<Channel> channels) {
        UUID uuid = Uuids.parse(item);
        return channels.stream()
                .filter(channel -> channel.uuid().equals(uuid) || channel.name().equals(item))
                .toList();
    }
}
