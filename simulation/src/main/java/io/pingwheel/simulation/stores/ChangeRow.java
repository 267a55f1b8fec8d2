package io.pingwheel.simulation.stores;

import io.pingwheel.core.check.Maintenance;
import io.pingwheel.store.shard.Changes;
import io.pingwheel.store.shard.ShardReader;
import org.jspecify.annotations.Nullable;

/**
 * A change that waits, and what it has replaced.
 *
 * @param oldSetup null unless it changes a check's setup
 * @param oldWindow null unless it changes or deletes a maintenance window
 */
record ChangeRow(Changes.Change change, ShardReader.@Nullable Setup oldSetup, @Nullable Maintenance oldWindow) {}
