package io.pingwheel.store.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.CheckField;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.support.CheckFieldSamples;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RulesFormatTest {
    @ParameterizedTest
    @MethodSource(CheckFieldSamples.FIELDS)
    void everyFieldIsStored(CheckField<?> field) {
        Map<CheckField<?>, Object> values = CheckFieldSamples.values(field, UUID.randomUUID());
        CheckSettings settings = CheckFields.setIn(CheckSettings.DEFAULT, values);
        assertThat(field.isDefaultIn(settings))
                .as("CheckFields.setIn ignores %s", field)
                .isFalse();

        CheckRules rules = RulesFormat.decode(RulesFormat.encode(settings.rules()));

        // The name, slug, tags and description have columns of their own.
        CheckSettings stored =
                new CheckSettings(settings.name(), settings.slug(), settings.tags(), settings.description(), rules);
        for (CheckField<?> each : CheckFieldSamples.fields()) {
            assertThat((Object) each.valueIn(stored))
                    .as("the stored %s", each)
                    .isEqualTo(values.getOrDefault(each, each.defaultValue()));
        }
    }

    @Test
    void defaultsAreLeftOutButForThePeriodAndTheGraceTime() {
        assertThat(RulesFormat.encode(CheckRules.DEFAULT)).isEqualTo("{\"timeout\":86400,\"grace\":3600}");
        assertThat(RulesFormat.decode("{}")).isEqualTo(CheckRules.DEFAULT);
    }
}
