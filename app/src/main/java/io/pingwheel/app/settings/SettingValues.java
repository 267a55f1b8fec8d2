package io.pingwheel.app.settings;

import io.pingwheel.core.Text;
import io.pingwheel.core.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The text of each setting: its flag if given, else its variable or file, else its default. Empty counts as absent. */
public record SettingValues(Map<Setting, String> flags, Map<String, String> environment) {
    private static final int FILE_BYTES_MAX = 64 * 1024;

    /** Parses a setting that has a default. The parser's {@link IllegalArgumentException} is given the setting's name. */
    <T> T get(Setting setting, Function<String, T> parser) {
        return find(setting, parser).orElseGet(() -> parser.apply(setting.fallback()));
    }

    /** Parses a setting if it is given. */
    <T> Optional<T> find(Setting setting, Function<String, T> parser) {
        try {
            return text(setting).map(parser);
        } catch (IllegalArgumentException e) {
            throw setting.problem(Text.oneLine(String.valueOf(e.getMessage())));
        }
    }

    /** The {@code PINGWHEEL_} variables that are no setting, which are mostly typing mistakes. */
    public List<String> unknownVariables() {
        Set<String> known = new HashSet<>();
        for (Setting setting : Setting.values()) {
            known.add(setting.variable());
            known.add(setting.isSecret() ? fileVariable(setting) : setting.variable());
        }
        return environment.keySet().stream()
                .filter(name -> name.startsWith("PINGWHEEL_") && !known.contains(name))
                .sorted()
                .toList();
    }

    private Optional<String> text(Setting setting) {
        return clean(flags.get(setting)).or(() -> {
            Optional<String> variable = clean(environment.get(setting.variable()));
            Optional<String> file =
                    setting.isSecret() ? clean(environment.get(fileVariable(setting))) : Optional.empty();
            if (variable.isPresent() && file.isPresent()) {
                throw new IllegalArgumentException(fileVariable(setting) + " is set too; keep one of them");
            }
            return variable.or(() -> file.map(SettingValues::readFile));
        });
    }

    private static String fileVariable(Setting setting) {
        return setting.variable() + "_FILE";
    }

    static String readFile(String file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            bytes = in.readNBytes(FILE_BYTES_MAX + 1);
        } catch (IOException e) {
            throw new IllegalArgumentException("its file " + file + " cannot be read", e);
        }
        return clean(bytes.length > FILE_BYTES_MAX ? null : TextFiles.decode(bytes))
                .orElseThrow(() -> new IllegalArgumentException("its file " + file + " is empty or over 64 KB"));
    }

    /** Docker's env files and some CI forms pass quotes on as part of the value. */
    private static Optional<String> clean(@Nullable String text) {
        return Optional.ofNullable(text)
                .map(value -> value.strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2"))
                .filter(value -> !value.isEmpty());
    }
}
