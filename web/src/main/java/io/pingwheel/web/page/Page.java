package io.pingwheel.web.page;

import io.pingwheel.store.account.MemberRole;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One method on one path of the dashboard.
 *
 * @param path below the site root. For a role in a project, it has {@code :project} (a UUID) or {@code :check} (a unique key).
 */
public record Page(HttpMethod method, String path, Needs needs, Function<PageRequest, Future<Void>> handler) {
    /** Who may come. */
    public enum Needs {
        ANYONE(null),
        ACCOUNT(null),
        READ_ONLY(MemberRole.READ_ONLY),
        MEMBER(MemberRole.MEMBER),
        MANAGER(MemberRole.MANAGER),
        OWNER(MemberRole.OWNER),
        OPERATOR(null);

        private final @Nullable MemberRole role;

        Needs(@Nullable MemberRole role) {
            this.role = role;
        }

        /** The least role in the path's project, if the page belongs to one. */
        public Optional<MemberRole> role() {
            return Optional.ofNullable(role);
        }
    }

    public Page {
        if (needs.role().isPresent() != (path.contains(":project") || path.contains(":check"))) {
            throw new IllegalArgumentException(path + " must name a project exactly if it needs a role in one");
        }
    }

    public static Page get(String path, Needs needs, Function<PageRequest, Future<Void>> handler) {
        return new Page(HttpMethod.GET, path, needs, handler);
    }

    /** Its CSRF token is checked before the handler runs. */
    public static Page post(String path, Needs needs, Function<PageRequest, Future<Void>> handler) {
        return new Page(HttpMethod.POST, path, needs, handler);
    }
}
