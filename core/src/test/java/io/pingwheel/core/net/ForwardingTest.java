package io.pingwheel.core.net;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForwardingTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            203.0.113.1 | 198.51.100.1                      | 203.0.113.1
            10.0.0.1    | ''                                | 10.0.0.1
            10.0.0.1    | 198.51.100.1:4711                 | 198.51.100.1
            10.0.0.1    | [2001:db8::1]:4711                | 2001:db8::1
            10.0.0.1    | 192.0.2.1, 198.51.100.1, 10.0.0.2 | 198.51.100.1
            10.0.0.1    | 192.0.2.1, unknown                | 10.0.0.1
            """)
    void clientIsTheFurthestAddressThatTrustedProxiesVouchFor(String peer, String header, String client) {
        assertThat(Forwarding.vouchedClient(IpAddresses.parse(peer), header, AddressRange.parseAll("10.0.0.0/8")))
                .isEqualTo(IpAddresses.parse(client));
    }
}
