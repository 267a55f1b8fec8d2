package io.pingwheel.store.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedisUrlTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            redis://:pw@a/3                         | STANDALONE | a:6379/3               | redis://a:6379/3
            redis+sentinel://:pw@a,b:5000/main      | SENTINEL   | a:26379,b:5000/main    | redis://a:26379
            rediss+sentinel://pw@a/main/2           | SENTINEL   | a:26379/main/2         | rediss://a:26379/2
            Redis+Cluster://:pw@a:7000, [::1]/      | CLUSTER    | a:7000,[::1]:6379      | redis://a:7000
            valkeys+cluster://me:pw@[::1]:7000/0    | CLUSTER    | [::1]:7000/0           | rediss://[::1]:7000
            """)
    void urlGivesItsLayoutAndServers(String text, RedisUrl.Layout layout, String shown, String endpoint) {
        RedisUrl url = RedisUrl.parse(text);

        assertThat(url.layout()).isEqualTo(layout);
        assertThat(url).hasToString(shown);
        assertThat(url.options(url.addresses().get(0)).getEndpoint()).isEqualTo(endpoint);
        assertThat(url.options(url.addresses().get(0)).getPassword()).isEqualTo("pw");
        assertThat(url.sentinelOptions(url.addresses().get(0)).getPassword()).isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            redis://:hunter2@a,b                                       | redis+sentinel:// or redis+cluster://
            redis+sentinel://:hunter2@a                                | the master's name
            redis+sentinel://:pw@a/main?sentinel_password=x@hunter2/y  | %40
            redis://:pw@a?ssl=true&token=hunter2                       | 'ssl' is unknown and seems to ask for TLS
            redis://:hunter2@a?cacert=src/test/resources/tls/ec.crt    | use rediss://
            redis+cluster://:hunter2@a/1                               | must be empty
            redis+cluster://:hunter2@a,,b                              | redis+cluster://:password@
            redis+cluster://:hunter2@a,b:70000                         | port
            """)
    void badUrlIsExplainedWithoutItsPassword(String text, String explanation) {
        assertThatThrownBy(() -> RedisUrl.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(explanation)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void unknownParametersOfAnEncryptedUrlAreOnlyNamed() {
        assertThat(RedisUrl.parse("rediss://a?ssl_cert_reqs=required&token=hunter2&sentinel_user=me")
                        .warnings())
                .containsExactly(
                        "its parameter 'ssl_cert_reqs' is unknown, and is ignored",
                        "its parameter 'token' is unknown, and is ignored");
    }
}
