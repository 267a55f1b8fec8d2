package io.pingwheel.store;

import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.shareddata.Shareable;
import java.util.Optional;

/** The meters of all roles in one process, kept with their Vert.x instance so that any of its verticles can read them. */
public record ProcessMeters(MeterRegistry registry) implements Shareable {
    private static final String NAME = "pingwheel.meters";

    public void shareIn(Vertx vertx) {
        vertx.sharedData().<String, ProcessMeters>getLocalMap(NAME).put(NAME, this);
    }

    /** Nothing until they have been shared. */
    public static Optional<ProcessMeters> of(Vertx vertx) {
        return Optional.ofNullable(
                vertx.sharedData().<String, ProcessMeters>getLocalMap(NAME).get(NAME));
    }
}
