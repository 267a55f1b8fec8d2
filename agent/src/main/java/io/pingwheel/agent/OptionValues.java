package io.pingwheel.agent;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Reads the values of a command line. Unlike picocli's converters, it never repeats one, which may be a secret URL. */
final class OptionValues {
    private final CommandSpec command;

    OptionValues(CommandSpec command) {
        this.command = command;
    }

    /** @param parser throws {@link IllegalArgumentException} with the cause */
    <S, T> T read(String name, S given, Function<S, T> parser) {
        try {
            return parser.apply(given);
        } catch (IllegalArgumentException e) {
            throw mistake(name + ": " + e.getMessage());
        }
    }

    <T> Optional<T> find(String name, @Nullable String given, Function<String, T> parser) {
        return Optional.ofNullable(given).map(text -> read(name, text, parser));
    }

    Optional<Integer> count(String name, @Nullable Integer given, int min, int max) {
        if (given != null && (given < min || given > max)) {
            throw mistake(name + " must be from " + min + " to " + max);
        }
        return Optional.ofNullable(given);
    }

    ParameterException mistake(String cause) {
        return new ParameterException(command.commandLine(), cause);
    }
}
