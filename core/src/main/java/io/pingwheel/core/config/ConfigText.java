package io.pingwheel.core.config;

import io.pingwheel.core.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** The text of a file, however it was saved. */
public final class ConfigText {
    private ConfigText() {}

    /** Reads at most one byte past the limit, so that a wrong file is refused quickly. */
    public static String read(InputStream input, int megabytesMax, Place file) throws IOException {
        int bytesMax = megabytesMax << 20;
        byte[] bytes = input.readNBytes(bytesMax + 1);
        if (bytes.length > bytesMax) {
            throw file.mistake("it is larger than " + megabytesMax + " MB");
        }
        try {
            return TextFiles.decode(bytes);
        } catch (IllegalArgumentException e) {
            throw file.mistake(String.valueOf(e.getMessage()));
        }
    }

    public static ConfigException unreadable(Place file, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return file.mistake("there is no such file");
        }
        return file.mistake("it cannot be read: "
                + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage()));
    }
}
