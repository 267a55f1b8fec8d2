package io.pingwheel.store.project;

import io.pingwheel.core.Digests;
import io.pingwheel.store.account.Tokens;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;

/** Finds the project and the access of an API key, whether Pingwheel made it or it was imported from Healthchecks. */
public record ApiKeys(Sql sql, SecretBox secrets) {
    private static final Pattern HEALTHCHECKS_HASHED_KEY = Pattern.compile("hc[wr]_(\\w{8})\\w{20}");

    private record Imported(Projects.Grant grant, String digest, String oldSecretKey) {}

    public Future<Optional<Projects.Grant>> authenticate(String key) {
        return Projects.authenticate(sql, key).compose(found -> {
            Matcher shape = HEALTHCHECKS_HASHED_KEY.matcher(key);
            return found.isPresent() || !shape.matches() ? Future.succeededFuture(found) : adopt(key, shape.group(1));
        });
    }

    /** An imported key is known only by Healthchecks' digest. Its first use replaces that with the hash that other keys have. */
    private Future<Optional<Projects.Grant>> adopt(String key, String start) {
        return sql.list(
                        """
                        SELECT project_id, access, imported_digest, p.uuid, imported_secret FROM api_keys JOIN projects p
                        ON p.id = project_id
                        WHERE left(imported_digest, 8) = $1 AND imported_digest IS NOT NULL AND imported_secret IS NOT NULL""",
                        row -> new Imported(
                                new Projects.Grant(row.getLong(0), Columns.named(Access.class, row.getString(1))),
                                row.getString(2),
                                secrets.open(row.getUUID(3), row.getBuffer(4).getBytes())),
                        start)
                .compose(candidates -> candidates.stream()
                        .filter(each -> Digests.sameSecret(each.digest(), start + "." + hmac(each.oldSecretKey(), key)))
                        .findFirst()
                        .map(match -> sql.run(
                                        "UPDATE api_keys SET sha256 = $2, imported_digest = NULL, "
                                                + "imported_secret = NULL WHERE imported_digest = $1 AND project_id = $3",
                                        match.digest(),
                                        Tokens.hash(key),
                                        match.grant().projectId())
                                .map(Optional.of(match.grant())))
                        // Another request may have adopted it between the two queries.
                        .orElseGet(() -> Projects.authenticate(sql, key)));
    }

    private static String hmac(String secretKey, String key) {
        Mac mac = Digests.hmac("HmacSHA256", secretKey.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().formatHex(mac.doFinal(key.getBytes(StandardCharsets.UTF_8)));
    }
}
