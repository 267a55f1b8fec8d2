package io.pingwheel.core.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressGuardTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "127.0.0.1",
                "127.255.0.9",
                "0.0.0.0",
                "10.1.2.3",
                "172.16.0.1",
                "172.31.255.255",
                "192.168.1.1",
                "169.254.169.254",
                "100.64.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::1",
                "::",
                "fe80::1",
                "fd00:ec2::254",
                "ff02::1",
                "::ffff:10.0.0.1",
                "::10.0.0.1",
                "64:ff9b::a00:1",
                "2002:7f00:1::",
                "2001::1"
            })
    void privateAddressesAreRefused(String address) {
        assertThat(AddressGuard.PUBLIC_ONLY.allows(IpAddresses.parse(address))).isFalse();
        assertThat(AddressGuard.ANY.allows(IpAddresses.parse(address))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1.1.1.1", "172.15.255.255", "172.32.0.0", "100.128.0.1", "2606:4700::1", "64:ff9b::101:101"})
    void publicAddressesAreAllowed(String address) {
        assertThat(AddressGuard.PUBLIC_ONLY.allows(IpAddresses.parse(address))).isTrue();
    }

    @Test
    void listedRangesAreAllowedAndNoMore() {
        AddressGuard guard = new AddressGuard(AddressRange.parseAll("10.1.0.0/17, fd00::1"));

        assertThat(Stream.of("10.1.127.255", "10.1.128.0", "fd00::1", "fd00::2")
                        .map(text -> guard.allows(IpAddresses.parse(text))))
                .containsExactly(true, false, true, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.0.0.0/33", "10.0.0/8", "localhost", "::/129", "10.0.0.0/", "1:2"})
    void malformedRangeIsNamed(String range) {
        assertThatThrownBy(() -> AddressRange.parse(range)).hasMessageContaining("'" + range + "'");
    }
}
