package io.pingwheel.core.net;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;

/** Decides which addresses a user's URL may lead to, so that a channel cannot be aimed at the server's own network. */
public final class AddressGuard {
    public static final AddressGuard PUBLIC_ONLY = new AddressGuard(List.of());
    public static final AddressGuard ANY = new AddressGuard(AddressRange.parseAll("0.0.0.0/0 ::/0"));

    /** IANA's special-purpose blocks that are not globally reachable, multicast, and Azure's platform address. */
    private static final List<AddressRange> SPECIAL = AddressRange.parseAll(
            """
            0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 168.63.129.16 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24
            192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3
            2001::/23 2001:db8::/32 3fff::/20""");

    private static final List<AddressRange> GLOBAL = AddressRange.parseAll("0.0.0.0/0 2000::/3");
    private static final List<AddressRange> NAT64 = AddressRange.parseAll("64:ff9b::/96");
    private static final List<AddressRange> SIX_TO_FOUR = AddressRange.parseAll("2002::/16");

    private final List<AddressRange> allowed;

    /** Lets through public addresses and the given ranges. */
    public AddressGuard(List<AddressRange> allowed) {
        this.allowed = List.copyOf(allowed);
    }

    public boolean allows(InetAddress address) {
        if (AddressRange.anyContains(allowed, address)) {
            return true;
        }
        // These IPv6 addresses are routed to the IPv4 address inside them.
        if (AddressRange.anyContains(NAT64, address)) {
            return allows(embeddedIpv4(address, 12));
        }
        if (AddressRange.anyContains(SIX_TO_FOUR, address)) {
            return allows(embeddedIpv4(address, 2));
        }
        return AddressRange.anyContains(GLOBAL, address) && !AddressRange.anyContains(SPECIAL, address);
    }

    private static InetAddress embeddedIpv4(InetAddress address, int offset) {
        try {
            return InetAddress.getByAddress(Arrays.copyOfRange(address.getAddress(), offset, offset + 4));
        } catch (UnknownHostException e) {
            throw new IllegalStateException("four bytes are always an address", e);
        }
    }
}
