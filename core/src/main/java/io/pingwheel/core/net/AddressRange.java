package io.pingwheel.core.net;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;

/** A block of IPv4 or IPv6 addresses in CIDR notation. */
public record AddressRange(byte[] network, int prefixBits) {
    /**
     * Reads {@code 10.0.0.0/8}, {@code fd00::/8} or a single address.
     *
     * @throws IllegalArgumentException if the text is none of these
     */
    public static AddressRange parse(String text) {
        String[] parts = text.strip().split("/", -1);
        InetAddress address = IpAddresses.parse(parts[0]);
        if (address != null && (parts.length == 1 || (parts.length == 2 && parts[1].matches("\\d{1,3}")))) {
            byte[] network = address.getAddress();
            int prefixBits = parts.length == 1 ? network.length * 8 : Integer.parseInt(parts[1]);
            if (prefixBits <= network.length * 8) {
                return new AddressRange(network, prefixBits);
            }
        }
        throw new IllegalArgumentException("'" + text.strip() + "' is not an address range such as 10.0.0.0/8");
    }

    /** Reads ranges separated by commas or spaces. */
    public static List<AddressRange> parseAll(String text) {
        return Arrays.stream(text.split("[,\\s]+"))
                .filter(part -> !part.isEmpty())
                .map(AddressRange::parse)
                .toList();
    }

    public static boolean anyContains(List<AddressRange> ranges, InetAddress address) {
        byte[] bytes = address.getAddress();
        return ranges.stream().anyMatch(range -> range.contains(bytes));
    }

    private boolean contains(byte[] address) {
        int wholeBytes = prefixBits / 8;
        if (address.length != network.length || !Arrays.equals(address, 0, wholeBytes, network, 0, wholeBytes)) {
            return false;
        }
        int mask = (0xff00 >> (prefixBits % 8)) & 0xff;
        return mask == 0 || ((address[wholeBytes] ^ network[wholeBytes]) & mask) == 0;
    }
}
