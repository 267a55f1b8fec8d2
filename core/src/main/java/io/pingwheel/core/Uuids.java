package io.pingwheel.core;

import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads UUIDs strictly; {@link UUID#fromString} also takes forms such as {@code 1-2-3-4-5}. */
public final class Uuids {
    private static final int LENGTH = 36;

    private Uuids() {}

    /** The UUID written as 8-4-4-4-12 hex digits of either case, or null. */
    public static @Nullable UUID parse(String text) {
        if (text.length() != LENGTH) {
            return null;
        }
        for (int i = 0; i < LENGTH; i++) {
            char next = text.charAt(i);
            boolean hyphenPlace = i == 8 || i == 13 || i == 18 || i == 23;
            if (hyphenPlace ? next != '-' : !HexFormat.isHexDigit(next)) {
                return null;
            }
        }
        return UUID.fromString(text);
    }
}
