package io.pingwheel.notifier.channel;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;

/** The remaining step in setting up a channel, in which its user picks the destination on the provider's side. */
public interface Linking {
    /** What the user has to do, as members to show among the channel's public settings. */
    JsonObject instructions();

    /**
     * Waits a few seconds for the user to do it, and gives the change to the settings that completes the channel. A failure's
     * message says why it did not work, and may hold secrets.
     */
    Future<JsonObject> attempt(ChannelContext context);
}
