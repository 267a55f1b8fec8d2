package io.pingwheel.core.check;

import io.pingwheel.core.Digests;
import java.util.HexFormat;
import java.util.UUID;

/** A public name for a check, from which its ping URL cannot be worked out. */
public final class UniqueKey {
    private UniqueKey() {}

    public static String of(UUID uuid) {
        HexFormat hex = HexFormat.of();
        return hex.formatHex(Digests.sha1(hex.toHexDigits(uuid.getMostSignificantBits())));
    }
}
