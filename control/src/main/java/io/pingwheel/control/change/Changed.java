package io.pingwheel.control.change;

import io.pingwheel.store.shard.Changes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a use case has written: its result, its audit entry, and what the evaluators have yet to apply.
 *
 * @param target the name of the thing that was changed, which is never a secret
 */
public record Changed<T>(T result, @Nullable AuditAction action, String target, Changes.Waiting waiting) {
    public Changed(T result, @Nullable AuditAction action, String target) {
        this(result, action, target, new Changes.Waiting(Map.of()));
    }

    /** For a request that changed nothing, and for a step of a change that another step's entry tells of. */
    public static <T> Changed<T> unaudited(T result) {
        return new Changed<>(result, null, "");
    }
}
