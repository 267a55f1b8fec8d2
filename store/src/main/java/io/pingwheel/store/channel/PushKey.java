package io.pingwheel.store.channel;

import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.UUID;
import java.util.function.Supplier;

/** Keeps the installation's one key for Web Push, sealed. Browsers' subscriptions are bound to it. */
public final class PushKey {
    private static final UUID OWNER = new UUID(0, 0);

    private PushKey() {}

    /** The stored key. Of processes that make the first at the same time, all get the same one. */
    public static Future<String> load(Sql sql, SecretBox secrets, Supplier<String> generator) {
        return sql.first("SELECT sealed_key FROM push_key", row -> row.getBuffer(0))
                .compose(stored -> {
                    if (stored.isEmpty()) {
                        return sql.run(
                                        "INSERT INTO push_key (sealed_key) VALUES ($1) ON CONFLICT DO NOTHING",
                                        Buffer.buffer(secrets.seal(OWNER, generator.get())))
                                .compose(inserted -> load(sql, secrets, generator));
                    }
                    try {
                        return Future.succeededFuture(
                                secrets.open(OWNER, stored.get().getBytes()));
                    } catch (SecretBox.WrongKeyException e) {
                        // An installation without channels may change its secret key, and nothing is bound to this one
                        // then.
                        return sql.run(
                                        "DELETE FROM push_key WHERE sealed_key = $1"
                                                + " AND NOT EXISTS (SELECT FROM channels WHERE kind = 'webpush')",
                                        stored.get())
                                .compose(deleted -> deleted.rowCount() == 0
                                        ? Future.failedFuture(e)
                                        : load(sql, secrets, generator));
                    }
                });
    }
}
