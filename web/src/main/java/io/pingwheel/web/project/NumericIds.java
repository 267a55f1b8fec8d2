package io.pingwheel.web.project;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.web.page.PageRequest;
import java.util.Optional;

/** Reads the ids in paths and forms. */
final class NumericIds {
    private NumericIds() {}

    static Optional<Long> parse(String text) {
        return Optional.of(text).filter(digits -> digits.matches("\\d{1,18}")).map(Long::parseLong);
    }

    static long inPath(PageRequest request, String name) {
        return parse(request.path(name)).orElseThrow(Refusal::notFound);
    }
}
