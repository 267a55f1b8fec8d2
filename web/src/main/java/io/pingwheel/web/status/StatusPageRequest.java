package io.pingwheel.web.status;

import io.pingwheel.control.statuspage.StatusPageReader;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.json.JsonObject;

/** Lets the project file use {@link StatusPageReader} under its former signature. */
public record StatusPageRequest(JsonObject json) {
    public StatusPage.Settings create() {
        return new StatusPageReader(json).newSettings();
    }
}
