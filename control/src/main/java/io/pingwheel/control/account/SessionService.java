package io.pingwheel.control.account;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.Membership;
import io.pingwheel.store.account.Sessions;
import io.pingwheel.store.account.User;
import io.pingwheel.store.postgres.Database;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Knows which account a browser's token is signed in to. */
public final class SessionService {
    public static final Duration LIFE = Sessions.LIFE;

    private final Database database;

    /** A signed-in account, with the projects that it is in. */
    public record Session(User user, List<Membership> memberships) {}

    public SessionService(ControlContext context) {
        database = context.database();
    }

    public Future<Optional<Session>> find(String token) {
        return Sessions.user(database, token)
                .compose(user -> user.isEmpty()
                        ? Future.succeededFuture(Optional.empty())
                        : Members.ofUser(database, user.get().id())
                                .map(all -> Optional.of(new Session(user.get(), all))));
    }

    /** Gives the new session's token. */
    public Future<String> open(User user) {
        return Sessions.open(database, user.id());
    }

    public Future<Void> close(String token) {
        return Sessions.close(database, token);
    }
}
