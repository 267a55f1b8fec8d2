package io.pingwheel.control.account;

import io.pingwheel.store.channel.SecretBox;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;

/** Encrypts text that a browser is to bring back unchanged. */
record SealedTexts(SecretBox secrets) {
    String seal(UUID owner, String text) {
        return HexFormat.of().formatHex(secrets.seal(owner, text));
    }

    /** Gives nothing for what {@link #seal} did not make for this owner. */
    Optional<String> open(UUID owner, String sealedText) {
        try {
            return Optional.of(secrets.open(owner, HexFormat.of().parseHex(sealedText)));
        } catch (IllegalArgumentException | SecretBox.WrongKeyException e) {
            return Optional.empty();
        }
    }
}
