package io.pingwheel.app.contract;

import io.pingwheel.store.shard.ShardStore;

/** What an evaluator may rely on from a {@link ShardStore}. */
interface ShardStoreContract extends LeaseContract, CommitContract, ChangeContract, AudienceContract {}
