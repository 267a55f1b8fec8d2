package io.pingwheel.app.client;

import io.pingwheel.core.config.ConfigText;
import io.pingwheel.core.config.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A text file that is named on the command line, or standard input for {@code -}. */
public final class InputFile {
    private static final int MEGABYTES_MAX = 16;

    private InputFile() {}

    public static Place place(String name) {
        return Place.of(name.equals("-") ? "standard input" : name);
    }

    /** Throws {@link ConfigException}. */
    public static String read(String name) {
        try (InputStream input = name.equals("-") ? System.in : Files.newInputStream(Path.of(name))) {
            return ConfigText.read(input, MEGABYTES_MAX, place(name));
        } catch (IOException e) {
            throw ConfigText.unreadable(place(name), e);
        }
    }
}
