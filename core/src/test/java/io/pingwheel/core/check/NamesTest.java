package io.pingwheel.core.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    @Test
    void uniqueKeyIsTheOneThatHealthchecksGives() {
        assertThat(UniqueKey.of(UUID.fromString("00112233-4455-4677-8899-aabbccddeeff")))
                .isEqualTo("3e1648202a9e92f4541ad5aa60323db71788cd3e");
    }

    @ParameterizedTest
    @CsvSource({"Café: Backup, cafe-backup", "'  _a -- b_ ', a-b", "db_1.example, db_1example", "日本語, ''"})
    void slugComesFromTheName(String name, String slug) {
        assertThat(Slugs.fromName(name)).isEqualTo(slug);
    }
}
