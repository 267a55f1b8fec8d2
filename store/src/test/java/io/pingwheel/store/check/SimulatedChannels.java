package io.pingwheel.store.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Audience;
import java.util.HashSet;
import java.util.Set;

/** A project's channels in the simulation of the rules, and what each of them believes about one check. */
final class SimulatedChannels {
    static final int COUNT = 4;

    private final Set<Long> assigned = new HashSet<>(Set.of(0L, 1L));
    private final Set<Long> believeDown = new HashSet<>();

    /** Those that the check has had ever since it was last seen in another status than down. */
    private final Set<Long> assignedThroughout = new HashSet<>(assigned);

    private Audience audience = Audience.NOBODY;

    void toggle(long channel) {
        if (!assigned.remove(channel)) {
            assigned.add(channel);
        }
        assignedThroughout.retainAll(assigned);
    }

    void noteNotDown() {
        assignedThroughout.addAll(assigned);
    }

    /** Delivers an alert. A channel may hear of an end only once, and only of an incident that it knows of. */
    void deliver(AlertEvent event) {
        for (long channel : audience.recipients(event, assigned)) {
            if (event == AlertEvent.UP) {
                assertThat(believeDown.remove(channel))
                        .as("channel %d was told of what has ended", channel)
                        .isTrue();
            } else {
                assertThat(assigned).contains(channel);
            }
            if (event == AlertEvent.DOWN) {
                believeDown.add(channel);
            }
        }
        audience = audience.after(event, assigned);
    }

    void assertAllKnowOfTheOutage() {
        assertThat(believeDown).as("the channels that know of the outage").containsAll(assignedThroughout);
    }

    void assertNoneIsLeftWaiting() {
        assertThat(believeDown).as("the channels that still wait for an end").isEmpty();
    }
}
