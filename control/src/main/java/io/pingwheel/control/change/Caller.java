package io.pingwheel.control.change;

import java.util.List;

/**
 * Who asks for a change to which project. The audit log keeps all of it.
 *
 * @param actor an account's address, or the name of a key
 * @param fieldsSent the names of the members of an API request, never their values
 */
public record Caller(long projectId, String actor, Via via, List<String> fieldsSent) {
    /** The way by which a request came. */
    public enum Via {
        DASHBOARD,
        API
    }

    public static Caller onDashboard(long projectId, String email) {
        return new Caller(projectId, email, Via.DASHBOARD, List.of());
    }
}
