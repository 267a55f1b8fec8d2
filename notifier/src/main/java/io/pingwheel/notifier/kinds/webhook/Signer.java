package io.pingwheel.notifier.kinds.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Digests;
import io.pingwheel.outbound.HttpCall;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import javax.crypto.Mac;

/** Standard Webhooks signatures, one for each secret. It belongs to one event loop. */
final class Signer {
    private static final String ALGORITHM = "HmacSHA256";
    private static final int KEY_BYTES_MIN = 24;
    private static final int KEY_BYTES_MAX = 64;

    private final List<Mac> macs;

    private Signer(List<Mac> macs) {
        this.macs = macs;
    }

    /** Reads secrets with spaces between them, or none. Throws {@link IllegalArgumentException}. */
    static Signer parse(String secrets) {
        return new Signer(Arrays.stream(secrets.split("[\\s,]+"))
                .filter(secret -> !secret.isEmpty())
                .map(Signer::mac)
                .toList());
    }

    HttpCall sign(HttpCall call, String id, long nowMs) {
        call.header("webhook-id", id);
        if (macs.isEmpty()) {
            return call;
        }
        String timestamp = Long.toString(nowMs / 1000);
        StringJoiner signatures = new StringJoiner(" ");
        for (Mac mac : macs) {
            mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
            signatures.add("v1,"
                    + Base64.getEncoder().encodeToString(mac.doFinal(call.body().getBytes())));
        }
        return call.header("webhook-timestamp", timestamp).header("webhook-signature", signatures.toString());
    }

    private static Mac mac(String secret) {
        byte[] key = Base64.getDecoder().decode(secret.replaceFirst("^whsec_", ""));
        if (key.length < KEY_BYTES_MIN || key.length > KEY_BYTES_MAX) {
            throw new IllegalArgumentException("a key of " + key.length + " bytes");
        }
        return Digests.hmac(ALGORITHM, key);
    }
}
