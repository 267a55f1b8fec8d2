package io.pingwheel.app.chaos;

import java.util.function.Consumer;

/**
 * Something that goes wrong. Its action returns once all that it broke has been put back.
 *
 * @param needsRedisClock whether the cluster must be built with a {@link RedisClock}
 */
record Fault(String name, boolean needsRedisClock, Consumer<Scene> action) {
    Fault(String name, Consumer<Scene> action) {
        this(name, false, action);
    }
}
