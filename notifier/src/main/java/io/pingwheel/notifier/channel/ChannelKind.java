package io.pingwheel.notifier.channel;

import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.store.outbound.GuardedHttp;
import io.vertx.core.json.JsonObject;

/** A kind of channel. */
public interface ChannelKind {
    /** The name in the API and in storage. */
    String name();

    /** Gives the settings to store, or throws {@link InvalidConfigException}. */
    JsonObject validate(JsonObject config, AddressGuard guard);

    Sender sender(JsonObject config, GuardedHttp http);
}
