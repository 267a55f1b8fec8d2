package io.pingwheel.core.check;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Why a field's value cannot stand beside the others, as in: {@code min_duration} must be less than {@code max_duration}.
 *
 * @param reason continues the field's name
 * @param other the field whose name ends the sentence, if one does
 */
public record Contradiction(CheckField<?> field, String reason, @Nullable CheckField<?> other) {
    /** The first contradiction in the rules. */
    public static Optional<Contradiction> in(CheckRules rules) {
        return rules.tuning().findContradiction(rules.timing()).or(() -> Optional.ofNullable(rules.monitor())
                .flatMap(Monitor::findContradiction));
    }

    static Optional<Contradiction> of(CheckField<?> field, String reason, @Nullable CheckField<?> other) {
        return Optional.of(new Contradiction(field, reason, other));
    }

    /** The reason, ending with what the caller calls the other field. */
    public String reason(Function<CheckField<?>, String> names) {
        return other == null ? reason : reason + " " + names.apply(other);
    }

    /** The sentence, in the API's field names. */
    @Override
    public String toString() {
        return field.name() + " " + reason(CheckField::name);
    }
}
