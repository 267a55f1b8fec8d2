package io.pingwheel.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.process.StartException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void flagWinsOverVariableAndTheSiteRootFollowsThePort() {
        Settings settings = Settings.read(
                new SettingValues(Map.of(Setting.HTTP_PORT, "9001"), Map.of("PINGWHEEL_HTTP_PORT", "9002")));

        assertThat(settings.network().site().url()).isEqualTo("http://localhost:9001");
    }

    @Test
    void valuesAreTakenAsPeopleTypeThem() {
        Settings settings = read(Map.of(
                "PINGWHEEL_ROLES",
                " Web, INGEST ",
                "PINGWHEEL_SITE_ROOT",
                "\"https://example.org/cron/\"",
                "PINGWHEEL_REDIS_URL",
                ""));

        assertThat(settings.roles()).containsExactly(Role.INGEST, Role.WEB);
        assertThat(settings.network().site().path()).isEqualTo("/cron");
        assertThat(settings.storage().redisUrl()).isEmpty();
    }

    @Test
    void secretIsReadFromAFileHoweverItWasSaved() throws IOException {
        Path file = Files.writeString(folder.resolve("key"), "\uFEFFsixteen letters!\r\n", StandardCharsets.UTF_16LE);

        assertThat(read(Map.of("PINGWHEEL_SECRET_KEY_FILE", file.toString()))
                        .storage()
                        .secretKey())
                .contains("sixteen letters!");
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP_PORT, 80a",
        "SMTP_PORT, 70000",
        "ROLES, 'web,cook'",
        "SITE_ROOT, example.org",
        "SHARDS, 0",
        "LOG_LEVEL, loud",
        "ALLOW_PRIVATE_TARGETS, maybe",
        "DATABASE_URL, mysql://me:hunter2@db/x",
        "REDIS_URL, redis://:hunter2@db/x",
        "MAIL_FROM, nobody",
        "SECRET_KEY, hunter2",
        "BOOTSTRAP_API_KEY, hunter2",
        "BOOTSTRAP_PING_KEY, hunter2"
    })
    void badSettingIsNamedInOneLineWithoutItsSecret(Setting setting, String value) {
        assertThatThrownBy(() -> read(Map.of(setting.variable(), value)))
                .isInstanceOf(StartException.class)
                .hasMessageStartingWith(setting.variable())
                .hasMessageNotContainingAny("hunter2", "\n");
    }

    @Test
    void mistypedVariableIsNoticed() {
        SettingValues values =
                new SettingValues(Map.of(), Map.of("PINGWHEEL_PORT", "1", "PINGWHEEL_HOST", "a", "HOME", "/"));

        assertThat(values.unknownVariables()).containsExactly("PINGWHEEL_PORT");
    }

    @Test
    void settingsPageListsEverySettingWithItsDefault() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("../docs/settings.md")).stream()
                .filter(line -> line.startsWith("| `PINGWHEEL_"))
                .toList();

        assertThat(rows).hasSameSizeAs(Setting.values());
        for (Setting setting : Setting.values()) {
            String fallback = setting.fallback().isEmpty() ? "" : " `" + setting.fallback() + "` |";
            assertThat(rows)
                    .as(setting.variable())
                    .anyMatch(row -> row.startsWith("| `" + setting.variable() + "` |" + fallback));
        }
    }

    private static Settings read(Map<String, String> environment) {
        return Settings.read(new SettingValues(Map.of(), environment));
    }
}
