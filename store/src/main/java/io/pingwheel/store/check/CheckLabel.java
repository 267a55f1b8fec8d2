package io.pingwheel.store.check;

import java.util.UUID;

/** A check as people name it. */
public record CheckLabel(UUID uuid, String name, String uniqueKey) {}
