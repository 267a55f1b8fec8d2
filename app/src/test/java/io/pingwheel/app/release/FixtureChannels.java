package io.pingwheel.app.release;

import io.pingwheel.web.support.Client;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.spec.ECGenParameterSpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;

/** The settings of a channel of each kind. Each names a loopback server, also where the kind has a default. */
final class FixtureChannels {
    private static final int P256_POINT_BYTES = 65;

    private static final String SETTINGS =
            """
            {"apprise": {"url": "%1$s/notify/key", "tag": "ops"},
             "discord": {"url": "%1$s/api/webhooks/1/token"},
             "email": {"to": "ops@example.org, dev@example.org", "host": "127.0.0.1", "port": %2$d, "security": "none",
                       "username": "mailer", "password": "mail-password", "from": "Pingwheel <alerts@example.org>"},
             "googlechat": {"url": "%1$s/v1/spaces/a/messages?key=k&token=t"},
             "gotify": {"base_url": "%1$s", "token": "gotify-token", "priority": 9, "priority_up": 2},
             "matrix": {"base_url": "%1$s", "token": "matrix-token", "room_id": "!room:example.org"},
             "mattermost": {"url": "%1$s/hooks/abc"},
             "msteamsw": {"url": "%1$s/workflows/1?sig=s"},
             "ntfy": {"url": "%1$s", "topic": "jobs", "token": "tk_ntfy", "priority": 5, "priority_up": 2},
             "pd": {"base_url": "%1$s", "routing_key": "0123456789abcdef0123456789abcdef", "severity": "error"},
             "po": {"base_url": "%1$s", "token": "pushover-token", "user_key": "pushover-user", "priority": 1, "priority_up": -1},
             "rocketchat": {"url": "%1$s/hooks/a/b"},
             "slack": {"url": "%1$s/services/T/B/secret"},
             "sms": {"base_url": "%1$s", "account_sid": "AC00000000000000000000000000000000", "token": "twilio-token",
                     "from": "+15005550006", "to": "+15005550009", "output": "omit"},
             "telegram": {"base_url": "%1$s", "token": "123456:bot-token", "chat_id": "-1001", "thread_id": 7},
             "victorops": {"url": "%1$s/alert/key/route"},
             "webhook": {"url": "%1$s", "headers": "X-Team: ops", "signing_secret": "whsec_%3$s"},
             "webpush": {"endpoint": "%1$s/subscription", "p256dh": "%4$s", "auth": "AAAAAAAAAAAAAAAAAAAAAA"},
             "zulip": {"base_url": "%1$s", "bot_email": "bot@example.org", "api_key": "zulip-key", "type": "stream",
                       "to": "ops", "topic": "Jobs"}}""";

    private FixtureChannels() {}

    /** Creates a channel of each kind that the server has, named as its kind, and gives their ids by name. */
    static Map<String, String> createAll(Client client, Providers providers) {
        Map<String, String> ids = new LinkedHashMap<>();
        for (JsonObject each : client.get("channels/kinds").list("kinds")) {
            String kind = each.getString("kind");
            JsonObject channel = JsonObject.of("kind", kind, "name", kind, "config", settings(kind, providers));
            if (!kind.equals("pd") && !kind.equals("webhook")) {
                channel.put("events", JsonArray.of("check.down", "check.up"));
            }
            ids.put(
                    kind,
                    client.api("POST", "channels/", channel).expect(201).json().getString("id"));
        }
        return ids;
    }

    /** The public key of a browser's push subscription. */
    static String newBrowserKey() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            byte[] encoded = generator.generateKeyPair().getPublic().getEncoded();
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(Arrays.copyOfRange(encoded, encoded.length - P256_POINT_BYTES, encoded.length));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static JsonObject settings(String kind, Providers providers) {
        String signingKey = Base64.getEncoder().encodeToString(new byte[32]);
        JsonObject all =
                new JsonObject(SETTINGS.formatted(providers.url(kind), providers.port(), signingKey, newBrowserKey()));
        if (!all.containsKey(kind)) {
            throw new IllegalStateException("Add settings for the kind " + kind + " to FixtureChannels");
        }
        return all.getJsonObject(kind);
    }
}
