package io.pingwheel.web.badge;

import io.pingwheel.store.check.StatusCount;
import io.pingwheel.store.postgres.Columns;
import io.vertx.core.json.JsonObject;

/**
 * What a badge says.
 *
 * @param showsLate whether it has three states; with two, a late check counts as up
 */
public record Badge(String label, StatusCount tally, boolean showsLate) {
    /** Each with its colour in a picture and its colour's name at Shields.io. */
    enum State {
        UP("#4c1", "success"),
        LATE("#fe7d37", "important"),
        DOWN("#e05d44", "critical");

        final String colour;
        final String shieldsColour;

        State(String colour, String shieldsColour) {
            this.colour = colour;
            this.shieldsColour = shieldsColour;
        }
    }

    public JsonObject json() {
        return JsonObject.of("status", message(), "total", tally.total(), "grace", tally.grace(), "down", tally.down());
    }

    public JsonObject shields() {
        return JsonObject.of("schemaVersion", 1, "label", label, "message", message(), "color", state().shieldsColour);
    }

    public String svg() {
        return BadgeSvg.draw(label, message(), state().colour);
    }

    private String message() {
        return Columns.name(state());
    }

    private State state() {
        if (tally.down() > 0) {
            return State.DOWN;
        }
        return showsLate && tally.grace() > 0 ? State.LATE : State.UP;
    }
}
