package io.pingwheel.store.account;

import org.jspecify.annotations.Nullable;

/**
 * An open invitation to a project.
 *
 * @param email the only address that may accept it, or null for a bare link
 * @param fromRegistration whether the inviter comes from open registration. An account that is created with the invitation then
 *     gets the same limits, so that nobody escapes them by inviting themselves.
 */
public record Invitation(long id, Membership offer, @Nullable String email, long expiresMs, boolean fromRegistration) {
    public boolean isFor(String address) {
        return email == null || email.equals(address);
    }
}
