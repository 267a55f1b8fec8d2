package io.pingwheel.store.account;

import org.jspecify.annotations.Nullable;

/**
 * An open invitation to a project.
 *
 * @param email the only address that may accept it, or null for a bare link
 */
public record Invitation(long id, Membership offer, @Nullable String email, long expiresMs) {
    public boolean isFor(String address) {
        return email == null || email.equals(address);
    }
}
