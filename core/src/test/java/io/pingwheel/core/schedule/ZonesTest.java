package io.pingwheel.core.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZonesTest {
    @ParameterizedTest
    @CsvSource({
        "UTC,UTC",
        "Etc/GMT+5,Etc/GMT+5",
        "Europe/Kiev,Europe/Kyiv",
        "EST,America/Panama",
        "ROC,Asia/Taipei",
        "GMT+0,Etc/GMT"
    })
    void zoneIsFoundUnderItsCurrentName(String name, String current) {
        assertThat(Zones.find(name).map(ZoneId::getId)).contains(current);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Z", "+02:00", "UTC+2", "PST", "europe/rome", "SystemV/EST5", "America/Coyhaique"})
    void otherNamesAreUnknown(String name) {
        assertThat(Zones.find(name)).isEmpty();
    }

    @Test
    void everyReplacementExists() {
        assertThat(ZoneId.getAvailableZoneIds())
                .filteredOn(name -> Zones.find(name).isEmpty())
                .allMatch(name -> name.startsWith("SystemV/") || name.equals("America/Coyhaique"));
    }
}
