package io.pingwheel.web.account;

import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.account.NewAccount;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.web.page.Form;
import java.time.ZoneId;

/** Reads the fields that the forms about accounts share, and points at each one that is wrong. */
public final class AccountFields {
    private AccountFields() {}

    /** The address, in the form in which it is stored. */
    public static String email(Form form) {
        String email = EmailAddresses.normal(form.raw("email"));
        if (!EmailAddresses.isValid(email)) {
            form.fail("email", "Enter an email address, such as you@example.org.");
        }
        return email;
    }

    public static String newPassword(Form form) {
        String password = form.raw("password");
        if (!Passwords.isAllowed(password)) {
            form.fail(
                    "password",
                    "Choose a password of " + Passwords.LENGTH_MIN + " to " + Passwords.LENGTH_MAX + " characters.");
        }
        return password;
    }

    /** The browser's time zone, which a script puts into the form. */
    public static ZoneId zone(Form form) {
        return Zones.find(form.text("zone")).orElse(Timing.DEFAULT.zone());
    }

    public static NewAccount newAccount(Form form) {
        return new NewAccount(email(form), newPassword(form), zone(form));
    }

    static String code(Form form) {
        return form.whenRefused("code", "This code is wrong, or has been used. Try the next one.")
                .raw("code");
    }
}
