package io.pingwheel.store.edit;

import io.pingwheel.core.check.CheckSettings;
import java.util.function.Function;

/** The fields by which a request to create a check can ask for an existing one instead. */
public enum UniqueField {
    NAME("c.name = wanted.name", CheckSettings::name),
    SLUG("c.slug = wanted.slug", CheckSettings::slug),
    TAGS("c.tags = wanted.tags", CheckSettings::tags),
    TIMEOUT(
            "(c.rules ->> 'timeout')::int = wanted.timeout",
            settings -> settings.rules().timing().timeoutSeconds()),
    GRACE(
            "(c.rules ->> 'grace')::int = wanted.grace",
            settings -> settings.rules().timing().graceSeconds());

    private final String condition;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final Function<CheckSettings, Object> value;

    UniqueField(String condition, Function<CheckSettings, Object> value) {
        this.condition = condition;
        this.value = value;
    }

    public Object valueIn(CheckSettings settings) {
        return value.apply(settings);
    }

    String condition() {
        return condition;
    }
}
