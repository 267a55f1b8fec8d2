package io.pingwheel.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
    @ParameterizedTest
    @CsvSource({"Linux,amd64", "Linux,aarch64", "Mac OS X,x86_64", "Mac OS X,aarch64"})
    void supportedSystemHasARedisBinary(String os, String arch) {
        String resource = Platform.of(ServerProduct.REDIS, os, arch).resource(ServerProduct.REDIS);

        assertThat(getClass().getResource(resource)).isNotNull();
    }

    @ParameterizedTest
    @CsvSource({"POSTGRES,PINGWHEEL_DATABASE_URL", "REDIS,PINGWHEEL_REDIS_URL"})
    void otherSystemIsPointedAtAnExternalServer(ServerProduct product, String setting) {
        assertThatThrownBy(() -> Platform.of(product, "Windows 11", "amd64"))
                .isInstanceOf(EmbeddedException.class)
                .hasMessageContainingAll("Windows 11", setting);
    }

    @Test
    void perlStandsInForSetsid() throws IOException {
        Optional<List<String>> prefix = ProcessTools.sessionByPerl();
        Assumptions.assumeTrue(prefix.isPresent(), "Perl is not installed");
        List<String> command = new ArrayList<>(prefix.get());
        command.addAll(List.of("sleep", "60"));

        Process child = new ProcessBuilder(command).start();
        try {
            await().until(() -> Processes.commandLineOf(child.pid()).equals("sleep 60"));
            assertThat(Processes.groupOf(child.pid())).isEqualTo(child.pid());
        } finally {
            child.destroyForcibly();
        }
    }
}
