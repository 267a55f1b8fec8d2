package io.pingwheel.core.config;

/**
 * Where a value stands.
 *
 * @param line counted from 1, or 0 where there are no lines
 * @param key what the value is called in a message
 */
public record Place(String file, int line, String key) {
    public static Place of(String file) {
        return new Place(file, 0, "the file");
    }

    public Place at(int otherLine, String otherKey) {
        return new Place(file, otherLine, otherKey);
    }

    public ConfigException mistake(String cause) {
        return new ConfigException(this + ": " + cause);
    }

    @Override
    public String toString() {
        return line == 0 ? file : file + ":" + line;
    }
}
