package io.pingwheel.control.account;

import java.util.Locale;

/** The addresses that name accounts. */
public final class EmailAddresses {
    private static final int LENGTH_MAX = 254;

    private EmailAddresses() {}

    public static String normal(String typed) {
        return typed.strip().toLowerCase(Locale.ROOT);
    }

    public static boolean isValid(String email) {
        return email.length() <= LENGTH_MAX && email.matches("[^\\s\\p{C}@<>,;\"]+@[^\\s\\p{C}@<>,;\"]+");
    }
}
