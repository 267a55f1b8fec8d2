package io.pingwheel.core.config;

import io.pingwheel.core.Text;

/** A mistake in a file. The message is one line that starts with its place. */
public final class ConfigException extends RuntimeException {
    ConfigException(String message) {
        super(Text.oneLine(message));
    }
}
