package io.pingwheel.store.project;

import io.vertx.core.buffer.Buffer;
import java.util.UUID;

/**
 * A project, without its API keys.
 *
 * @param badgeKey names the project in its badges' URLs
 * @param badgeSecret signs those URLs
 */
public record Project(long id, UUID uuid, String name, String badgeKey, Buffer badgeSecret) {
    @Override
    public String toString() {
        return "Project[" + id + "]";
    }
}
