package io.pingwheel.core.check;

/** What a check's machine may ask about the world around it. It asks only when the check is down or slow. */
public interface Surroundings {
    /** No maintenance, and no parent. */
    Surroundings PLAIN = new Surroundings() {
        @Override
        public long quietUntilMs(long nowMs) {
            return nowMs;
        }

        @Override
        public Parent parent() {
            return Parent.GONE;
        }
    };

    /** The end of the maintenance that covers the check at the given time, or that time itself if there is none. */
    long quietUntilMs(long nowMs);

    /** The latest news of the check that this one depends on. */
    Parent parent();
}
