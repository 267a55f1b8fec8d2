package io.pingwheel.store.health;

import io.pingwheel.store.backend.ClusterState;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What one look at the installation has found.
 *
 * @param stoppages each with a detail for operators, which may be empty
 * @param shards empty if they could not be read
 * @param setAsideCount how many entries have been set aside, if that could be read
 */
public record Diagnosis(Map<Stoppage, String> stoppages, List<ClusterState.Shard> shards, OptionalLong setAsideCount) {
    public static final Diagnosis NONE = new Diagnosis(Map.of(), List.of(), OptionalLong.empty());

    public Diagnosis {
        Map<Stoppage, String> ordered = new EnumMap<>(Stoppage.class);
        ordered.putAll(stoppages);
        stoppages = Collections.unmodifiableMap(ordered);
    }

    public boolean has(Stoppage stoppage) {
        return stoppages.containsKey(stoppage);
    }

    /** All that an operator should know of one of the stoppages. */
    public String describe(Stoppage stoppage) {
        String detail = stoppages.getOrDefault(stoppage, "");
        return stoppage.summary() + (detail.isEmpty() ? " " : " (" + detail + ") ") + stoppage.remedy();
    }

    /** Keeps only the stoppages that the earlier look had found too. */
    public Diagnosis confirmedBy(Diagnosis earlier) {
        Map<Stoppage, String> lasting = new EnumMap<>(Stoppage.class);
        lasting.putAll(stoppages);
        lasting.keySet().retainAll(earlier.stoppages.keySet());
        return new Diagnosis(lasting, shards, setAsideCount);
    }
}
