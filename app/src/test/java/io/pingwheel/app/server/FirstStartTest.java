package io.pingwheel.app.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.store.support.MigratedDatabases;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.Visitor;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What only the first start of an installation provides: the set-up link and the first project. */
class FirstStartTest {
    private static final String OPERATOR_KEY = "the-operators-key-of-32-letters!";

    private final TestDatabases databases = MigratedDatabases.fresh();
    private final TestServer server =
            TestServer.start(databases, Map.of(Setting.ROLES, "web", Setting.OPERATOR_KEY, OPERATOR_KEY));

    @AfterEach
    void stop() {
        server.close();
        databases.close();
    }

    @Test
    void onlyThePrintedLinkCreatesTheFirstAccountAndOnlyOnce() {
        Visitor stranger = new Visitor(server.client());
        Visitor first = new Visitor(server.client());
        stranger.post("/setup/guess", "email", "stranger@example.org", "password", Visitor.PASSWORD)
                .expect(410);

        first.post(server.setupPath(), "email", " First@Example.org ", "password", Visitor.PASSWORD)
                .expect(303);

        assertThat(first.get("/").header("Location")).matches("/p/.+/checks");
        stranger.post(server.setupPath(), "email", "stranger@example.org", "password", Visitor.PASSWORD)
                .expect(410);
        assertThat(server.query("SELECT string_agg(email || ' ' || role || ' ' || left(password_hash, 9), ',')"
                        + " FROM users, members"))
                .isEqualTo("first@example.org owner $argon2id");
    }

    @Test
    void deletingTheLastProjectDoesNotBringTheBootstrapKeysBack() {
        Client operator = server.client().withKey(OPERATOR_KEY);
        operator.get("projects/").list("projects").forEach(project -> operator.delete(
                        "projects/" + project.getString("uuid"))
                .expect(200));

        try (TestServer restarted = TestServer.start(databases, Map.of(Setting.ROLES, "web"))) {
            restarted.client().get("checks/").expect(401);
        }
    }
}
