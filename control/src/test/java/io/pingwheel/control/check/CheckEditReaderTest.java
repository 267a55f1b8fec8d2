package io.pingwheel.control.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.support.CheckFieldSamples;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CheckEditReaderTest {
    @Test
    void errorsComeInHealthchecksOrder() {
        List<String> order = List.of(
                """
                channels monitor desc failure_kw filter_subject filter_body filter_http_body filter_default_fail grace
                manual_resume methods name schedule slug start_kw subject subject_fail success_kw tags timeout tz
                failure_threshold history unique"""
                        .split("\\s+"));
        JsonObject request = new JsonObject();
        order.forEach(name -> request.put(name, 0.5));

        for (String name : order) {
            Refusal refusal = catchThrowableOfType(Refusal.class, () -> CheckEditReader.read(request, false));
            assertThat(refusal.field()).isEqualTo(name);
            request.remove(name);
        }
    }

    @ParameterizedTest
    @MethodSource("optionalRules")
    void optionalRuleStaysIfLeftOutAndNullUnsetsIt(CheckField<?> field) {
        CheckSettings old = CheckFieldSamples.settings(field, UUID.randomUUID());

        assertThat(CheckEditReader.read(new JsonObject(), false).applyTo(old)).isEqualTo(old);
        assertThat(field.isDefaultIn(CheckEditReader.read(new JsonObject().putNull(field.key()), false)
                        .applyTo(old)))
                .isTrue();
    }

    static List<CheckField<?>> optionalRules() {
        return CheckFields.in(CheckField.Group.TUNING);
    }
}
