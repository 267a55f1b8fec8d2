package io.pingwheel.store.url;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.store.postgres.DatabaseUrl;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerUrlTest {
    @ParameterizedTest
    @CsvSource({"plain, plain", "p%40ss, p@ss", "p@ss/w#rd?, p@ss/w#rd?", "a+b=, a+b=", "100%, 100%", "a:b, a:b"})
    void passwordIsTakenEscapedOrAsItIs(String written, String password) {
        List<ServerUrl> servers = ServerUrl.parseAll(
                " postgres://me:" + written + "@db:6000/main?sslmode=require\n", Set.of("postgres"), 5432, "");

        assertThat(servers)
                .containsExactly(
                        new ServerUrl("postgres", "me", password, "db", 6000, "main", Map.of("sslmode", "require")));
        assertThat(servers.get(0)).hasToString("db:6000/main");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mysql://me:hunter2@db/main",
                "postgres://me:hunter2@/main",
                "postgres://me:hunter2@db:99999/main",
                "me:hunter2@db",
                "postgres://me:hunter2@db",
                "postgres://me:hunter2@db/main?sslmode=yes"
            })
    void badUrlIsRefusedWithoutItsPassword(String url) {
        assertThatThrownBy(() -> DatabaseUrl.parse(url))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageNotContaining("hunter2");
    }
}
