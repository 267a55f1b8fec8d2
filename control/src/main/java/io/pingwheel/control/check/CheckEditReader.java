package io.pingwheel.control.check;

import io.vertx.core.json.JsonObject;

/** Reads the API's request to create or update a check. */
public final class CheckEditReader {
    private CheckEditReader() {}

    /** The slug follows the name in versions 1 and 2 of the API. */
    public static CheckEdit read(JsonObject json, boolean slugFollowsName) {
        return new CheckEdit(json, slugFollowsName);
    }
}
