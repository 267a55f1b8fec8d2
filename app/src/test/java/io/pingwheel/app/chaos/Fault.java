package io.pingwheel.app.chaos;

import java.util.function.Consumer;

/** Something that goes wrong. Its action returns once all that it broke has been put back. */
record Fault(String name, Consumer<Scene> action) {}
