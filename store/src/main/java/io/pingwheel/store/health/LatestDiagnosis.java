package io.pingwheel.store.health;

import io.vertx.core.Vertx;
import io.vertx.core.shareddata.Shareable;

/** A process's latest diagnosis, kept with its Vert.x instance so that any of its verticles can read it. */
public final class LatestDiagnosis implements Shareable {
    private static final String NAME = "pingwheel.diagnosis";

    private volatile Diagnosis diagnosis = Diagnosis.NONE;

    public static LatestDiagnosis of(Vertx vertx) {
        return vertx.sharedData()
                .<String, LatestDiagnosis>getLocalMap(NAME)
                .computeIfAbsent(NAME, absent -> new LatestDiagnosis());
    }

    public Diagnosis get() {
        return diagnosis;
    }

    public void set(Diagnosis latest) {
        diagnosis = latest;
    }
}
