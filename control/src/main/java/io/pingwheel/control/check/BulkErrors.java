package io.pingwheel.control.check;

import io.pingwheel.control.input.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Says which of many checks a refusal is about. */
public final class BulkErrors {
    private BulkErrors() {}

    public static <T, R> List<R> mapEach(List<T> items, Function<T, R> mapper) {
        List<R> results = new ArrayList<>(items.size());
        try {
            items.forEach(item -> results.add(mapper.apply(item)));
            return results;
        } catch (Refusal e) {
            throw items.size() == 1 ? e : e.within("checks", results.size());
        }
    }
}
