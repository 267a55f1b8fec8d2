package io.pingwheel.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseUrlTest {
    private static final String URL = "postgres://me:pw@db/main?";

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            textBlock =
                    """
                    postgres://me@db/main db:5432/main
                    postgresql://me@a:6000,b,[::1]:6001/main?target_session_attrs=read-write a:6000,b:5432,[::1]:6001/main
                    postgres://me@/main?host=a,::1&port=6000,6001 a:6000,[::1]:6001/main
                    postgres://me@/main?host=a:6000&host=b:6001 a:6000,b:6001/main
                    postgres://me@%2Fvar%2Frun%2Fpostgresql:6000/main /var/run/postgresql:6000/main
                    postgres:///main?host=/var/run/postgresql /var/run/postgresql:5432/main
                    postgres://me@localhost/main?host=/cloudsql/project:region:one /cloudsql/project:region:one:5432/main
                    postgres://me@/main?host=/tmp/.s.PGSQL.6000 /tmp:6000/main
                    jdbc:postgresql://db:6000/?user=me&password=pw&dbname=main db:6000/main
                    """)
    void hostsAreReadAsLibpqReadsThem(String text, String where) {
        DatabaseUrl url = DatabaseUrl.parse(text);

        assertThat(url).hasToString(where);
        assertThat(url.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            textBlock =
                    """
                    '' PREFER
                    sslmode=require&channel_binding=require&options=endpoint%3Dep-one-123 REQUIRE
                    sslmode=require&supa=base-pooler.x&pgbouncer=true&connection_limit=1&pool_timeout=20 REQUIRE
                    sslmode=no-verify REQUIRE
                    &ssl=true&sslfactory=org.postgresql.ssl.NonValidatingFactory REQUIRE
                    ssl REQUIRE
                    ssl=true&sslmode=prefer REQUIRE
                    ssl=false DISABLE
                    ssl=verify-full VERIFY_FULL
                    sslMode=verify-full VERIFY_FULL
                    channel_binding=require REQUIRE
                    sslrootcert=system VERIFY_FULL
                    sslaccept=strict VERIFY_FULL
                    sslmode=require&sslrootcert=src/test/resources/tls/ec.crt VERIFY_CA
                    gssencmode=disable&keepalives=1&sslsni=1 PREFER
                    """)
    void parametersThatProvidersHandOutAreKnown(String parameters, TlsOptions.Mode mode) {
        DatabaseUrl url = DatabaseUrl.parse(URL + parameters);

        assertThat(url.watch().login().tls().mode()).isEqualTo(mode);
        assertThat(url.warnings()).isEmpty();
    }

    @Test
    void eachUnknownParameterIsNamedWithoutItsValue() {
        assertThat(DatabaseUrl.parse(URL + "colour=hunter2&flag&token:hunter2&useSSL=false&colour=red")
                        .warnings())
                .containsExactly(
                        "its parameter 'colour' is unknown, and is ignored",
                        "its parameter 'flag' is unknown, and is ignored",
                        "its parameter 'token' is unknown, and is ignored",
                        "its parameter 'useSSL' is unknown, and is ignored");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sslmod=verify-full",
                "ssl-mode=REQUIRED",
                "slmode=require",
                "tls=true",
                "useSSL=true",
                "encrypt=yes",
                "sslmode:hunter2",
                "sslmode=verify-full&sslrootcrt=hunter2",
                "sslcrl=hunter2",
                "application_name=hunter2?sslmode=require",
                "application_name=x&amp;sslmode=require",
                "ssl=true&sslmode=disable",
                "gssencmode=require"
            })
    void parameterThatAsksForTlsIsNeverIgnored(String parameters) {
        assertThatThrownBy(() -> DatabaseUrl.parse(URL + parameters))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageMatching(".*(TLS|GSSAPI).*")
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource({
        "password=a&hunter2, %26",
        "connect_timeout=hunter2, connect_timeout",
        "target_session_attrs=hunter2, target_session_attrs",
        "channel_binding=hunter2, channel_binding",
        "'port=1,2', one port",
        "schema=a&currentSchema=b, different schemas"
    })
    void badValueIsRefusedByName(String parameters, String cause) {
        assertThatThrownBy(() -> DatabaseUrl.parse(URL + parameters))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    schema=Ours                                                | Ours | ''
                    currentSchema=Ours,public                                  | ours | ''
                    search_path=%22Our%20own%22                                | Our own | ''
                    options=-csearch_path%3Dours                               | ours | ''
                    options=-c+search_path=ours                                | ours | ''
                    options=--search_path%3Dours,public%20-c%20work_mem%3D8MB  | ours | -c work_mem=8MB
                    """)
    void schemaIsTakenFromEachClientsParameter(String parameters, String schema, String otherOptions) {
        assertThat(DatabaseUrl.parse(URL + parameters).watch().login().session())
                .isEqualTo(new SessionOptions("pingwheel", List.of(schema), otherOptions));
    }

    @Test
    void connectTimeoutIsInSecondsAndNeverEndless() {
        assertThat(DatabaseUrl.parse(URL + "connect_timeout=15").watch().login().connectTimeMax())
                .isEqualTo(Duration.ofSeconds(15));
        assertThat(DatabaseUrl.parse(URL + "connect_timeout=0").watch().login().connectTimeMax())
                .isEqualTo(Duration.ofSeconds(10));
    }
}
