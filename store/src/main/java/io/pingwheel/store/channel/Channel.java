package io.pingwheel.store.channel;

import io.pingwheel.core.alert.AlertEvent;
import io.vertx.core.json.JsonObject;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A place where alerts go.
 *
 * @param sealedConfig its settings, which a {@link SecretBox} opens
 * @param disabled why it is disabled, or null
 */
public record Channel(
        long id,
        UUID uuid,
        long projectId,
        String kind,
        String name,
        byte[] sealedConfig,
        Set<AlertEvent> events,
        @Nullable String disabled) {
    public JsonObject config(SecretBox secrets) {
        return new JsonObject(secrets.open(uuid, sealedConfig));
    }

    public Channel withConfig(SecretBox secrets, JsonObject config) {
        return new Channel(id, uuid, projectId, kind, name, secrets.seal(uuid, config.encode()), events, disabled);
    }

    /** What to call it in a message. */
    public String label() {
        return name.isBlank() ? uuid.toString() : name;
    }
}
