package io.pingwheel.store.channel;

import java.util.UUID;

/** A place where alerts go. Its settings are secret, and are read apart. */
public record Channel(long id, UUID uuid, long projectId, String kind, String name) {}
