package io.pingwheel.core.check;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A run that has started and not ended. */
public record Run(long startMs, @Nullable UUID id) {}
