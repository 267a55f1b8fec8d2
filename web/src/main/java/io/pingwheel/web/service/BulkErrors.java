package io.pingwheel.web.service;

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
        } catch (RequestException e) {
            throw items.size() == 1
                    ? e
                    : new RequestException(e.status(), "checks[" + results.size() + "]: " + e.reason());
        }
    }
}
