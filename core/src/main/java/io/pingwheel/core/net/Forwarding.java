package io.pingwheel.core.net;

import java.net.InetAddress;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code X-Forwarded-For}, to whose end each proxy adds the address that it was called from. */
public final class Forwarding {
    private static final Pattern WITH_PORT = Pattern.compile("([\\d.]+|\\[.*]):\\d+");

    private Forwarding() {}

    /** One entry of the header, which may have a port. Null if it is no address. */
    public static @Nullable InetAddress address(String entry) {
        Matcher withPort = WITH_PORT.matcher(entry.strip());
        return IpAddresses.parse(withPort.matches() ? withPort.group(1) : entry.strip());
    }

    /** The furthest address that trusted proxies vouch for. The client may have made up the entries before it. */
    public static InetAddress vouchedClient(InetAddress peer, String forwardedFor, List<AddressRange> trustedProxies) {
        String[] entries = forwardedFor.split(",", -1);
        InetAddress client = peer;
        for (int i = entries.length - 1; i >= 0 && AddressRange.anyContains(trustedProxies, client); i--) {
            InetAddress earlier = address(entries[i]);
            if (earlier == null) {
                break;
            }
            client = earlier;
        }
        return client;
    }
}
