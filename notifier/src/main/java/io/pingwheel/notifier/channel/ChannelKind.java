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

    /** Whether alerts that exceed the rate are merged into digests, which suits people but not programs. */
    default boolean digests() {
        return true;
    }

    /** The step that remains, if the channel learns its destination from the provider and has not done so yet. */
    default Optional<Linking> linking(ChannelConfig config) {
        return Optional.empty();
    }

    Sender sender(ChannelConfig config, ChannelContext context);
}
