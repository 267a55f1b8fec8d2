package io.pingwheel.core.check;

import java.util.List;

/** What a check's machine may ask about the world around it. It asks only when the check is late, down or slow. */
public interface Surroundings {
    /** No maintenance, no parent and no outage. */
    Surroundings PLAIN = new Surroundings() {
        @Override
        public long quietUntilMs(long nowMs) {
            return nowMs;
        }

        @Override
        public Parent parent() {
            return Parent.GONE;
        }

        @Override
        public List<BlindWindow> blindWindows() {
            return List.of();
        }
    };

    /** The end of the maintenance that covers the check at the given time, or that time itself if there is none. */
    long quietUntilMs(long nowMs);

    /** The latest news of the check that this one depends on. */
    Parent parent();

    /** The latest news of its parent, of that check's parent, and so on. */
    default List<Parent> ancestors() {
        return List.of(parent());
    }

    /** The latest times in which the check's pings may have gone unheard: oldest first, none overlapping. */
    List<BlindWindow> blindWindows();
}
