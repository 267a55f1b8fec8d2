package io.pingwheel.store.shard;

/** The database is at work, but will not take something that a batch holds. Nothing of the batch was stored. */
public final class RejectedBatchException extends RuntimeException {
    public RejectedBatchException(Throwable cause) {
        super(cause);
    }
}
