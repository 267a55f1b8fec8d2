package io.pingwheel.control.account;

import java.time.ZoneId;

/** What someone chooses for their account. The address is valid, and in the form in which it is stored. */
public record NewAccount(String email, String password, ZoneId zone) {
    @Override
    public String toString() {
        return "NewAccount[" + email + "]";
    }
}
