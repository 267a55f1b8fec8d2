package io.pingwheel.outbound.mail;

import java.net.IDN;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A mail address and its display name, which may be empty. */
public record Mailbox(String name, String address) {
    private static final int LENGTH_MAX = 254;
    private static final Pattern NAMED = Pattern.compile("\"?([^<>\\p{Cc}]*?)\"?\\s*<([^<>]+)>");
    private static final Pattern ADDRESS =
            Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]{1,64}@[a-z0-9]([a-z0-9.-]*[a-z0-9])?");

    /** Reads {@code ops@example.org} or {@code Ops <ops@example.org>}. Throws {@link IllegalArgumentException}. */
    public static Mailbox parse(String text) {
        if (text.length() <= LENGTH_MAX) {
            Matcher named = NAMED.matcher(text.strip());
            boolean hasName = named.matches();
            String typed = (hasName ? named.group(2) : text).strip().replaceFirst("(?i)^mailto:", "");
            int domainStart = typed.lastIndexOf('@') + 1;
            String address = typed.substring(0, domainStart)
                    + IDN.toASCII(typed.substring(domainStart)).toLowerCase(Locale.ROOT);
            if (ADDRESS.matcher(address).matches()) {
                return new Mailbox(hasName ? named.group(1) : "", address);
            }
        }
        throw new IllegalArgumentException("expected a mail address such as ops@example.org");
    }

    String domain() {
        return address.substring(address.indexOf('@') + 1);
    }
}
