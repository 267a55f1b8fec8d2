package io.pingwheel.web.account;

import io.pingwheel.web.page.Form;
import java.util.Locale;

/** The addresses that name accounts. */
public final class EmailAddresses {
    private static final int LENGTH_MAX = 254;

    private EmailAddresses() {}

    public static String normal(String typed) {
        return typed.strip().toLowerCase(Locale.ROOT);
    }

    /** The field's address in its stored form. Points at the field if it holds none. */
    public static String read(Form form, String field) {
        String email = normal(form.raw(field));
        if (!isValid(email)) {
            form.fail(field, "Enter an email address, such as you@example.org.");
        }
        return email;
    }

    public static boolean isValid(String email) {
        return email.length() <= LENGTH_MAX && email.matches("[^\\s\\p{C}@<>,;\"]+@[^\\s\\p{C}@<>,;\"]+");
    }
}
