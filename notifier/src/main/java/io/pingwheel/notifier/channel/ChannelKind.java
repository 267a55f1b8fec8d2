package io.pingwheel.notifier.channel;

import io.pingwheel.core.alert.Rate;
import java.util.List;
import java.util.Optional;

/** A kind of channel. To add one, give it a package and list it in {@code ChannelKinds}. */
public interface ChannelKind {
    /** The name in the API and in storage. */
    String name();

    /** The name for people. */
    String title();

    List<Field> fields();

    /** Checks what spans several fields, and may add values. Throws {@link InvalidConfigException}. */
    default ChannelConfig complete(ChannelConfig config) {
        return config;
    }

    /** How fast the provider lets one destination be sent to. */
    Rate rate(ChannelConfig config);

    /** Whether alerts that outrun the rate are merged. They are for people, and not for programs. */
    default boolean digests() {
        return true;
    }

    /** What is left to do, for a channel that learns its destination from the provider and has not yet. */
    default Optional<Linking> linking(ChannelConfig config) {
        return Optional.empty();
    }

    Sender sender(ChannelConfig config, ChannelContext context);
}
