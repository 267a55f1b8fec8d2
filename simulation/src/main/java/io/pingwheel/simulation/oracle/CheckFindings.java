package io.pingwheel.simulation.oracle;

import io.pingwheel.simulation.history.CheckHistory;
import java.util.List;

/** All that the oracle has worked out about one check's outages. */
record CheckFindings(CheckTimeline timeline, PossibleOutages possible, List<CertainOutages.Outage> certain) {
    CheckHistory check() {
        return timeline.check;
    }

    Spans certainSpans() {
        return certain.stream().map(CertainOutages.Outage::time).reduce(Spans.NONE, Spans::plus);
    }
}
