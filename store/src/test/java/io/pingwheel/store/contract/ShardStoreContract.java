package io.pingwheel.store.contract;

import io.pingwheel.store.shard.ShardStore;

/** What an evaluator may rely on from a {@link ShardStore}. */
public interface ShardStoreContract extends LeaseContract, CommitContract, ChangeContract, AudienceContract {}
