package io.pingwheel.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.MatchResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalClusterTest {
    @ParameterizedTest
    @CsvSource({
        "postgres://pingwheel:7abc@pingwheel-postgres:5432/pingwheel, pingwheel-postgres:5432",
        "postgres://pingwheel:1234@pingwheel-postgres:5432/pingwheel, pingwheel-postgres:5432",
        "redis://:7abc@pingwheel-redis:6379, pingwheel-redis:6379",
        "http://pingwheel:80, pingwheel:80"
    })
    void findsTheServiceInAUrlWhateverThePassword(String url, String address) {
        assertThat(LocalCluster.SERVICE_ADDRESS.matcher(url).results().map(MatchResult::group))
                .containsExactly(address);
    }
}
