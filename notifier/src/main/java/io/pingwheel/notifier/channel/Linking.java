package io.pingwheel.notifier.channel;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;

/** The step that a channel still lacks when its user has to show it the destination, on the provider's side. */
public interface Linking {
    /** What the user has to do, as members to show among the channel's public settings. */
    JsonObject instructions();

    /**
     * Looks for a few seconds whether the user has done it, and gives the edit to the settings that completes the
     * channel. A failure's message says why not, and may hold secrets.
     */
    Future<JsonObject> attempt(ChannelContext context);
}
