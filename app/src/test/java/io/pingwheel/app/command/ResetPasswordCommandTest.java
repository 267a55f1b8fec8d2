package io.pingwheel.app.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.support.TestServer;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Visitor;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ResetPasswordCommandTest {
    private final TestServer server = TestServer.shared();
    private final String email =
            Visitor.in(server, server.newProject(), MemberRole.OWNER).email();
    private final Visitor browser = new Visitor(server.client());

    @BeforeEach
    void switchOnTotp() {
        server.query("UPDATE users SET totp_secret = 'sealed' WHERE email = $1", email);
    }

    @Test
    void printedLinkStillLeadsToTheCode() {
        assertThat(follow(run(email.toUpperCase(Locale.ROOT)))).isEqualTo("/sign-in/code");
    }

    @Test
    void withoutTotpThePrintedLinkSignsIn() {
        assertThat(follow(run(email, "--remove-totp"))).isEqualTo("/");
    }

    @Test
    void unknownAddressIsNamed() {
        assertThatThrownBy(() -> run("nobody@example.org")).hasMessage("no account has the address nobody@example.org");
    }

    private String follow(String output) {
        String path = output.substring(output.indexOf(server.client().site())
                        + server.client().site().length())
                .strip();
        return browser.post(path, "password", "a new and better one")
                .expect(303)
                .header("Location");
    }

    private String run(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.add("--database-url=" + TestServer.sharedDatabases().databaseUrl());
        all.add("--redis-url=" + TestServer.sharedDatabases().redisUrl());
        all.add("--site-root=" + server.client().site());
        StringWriter output = new StringWriter();
        ResetPasswordCommand command = new ResetPasswordCommand();
        new CommandLine(command).setOut(new PrintWriter(output)).parseArgs(all.toArray(String[]::new));
        command.call();
        return output.toString();
    }
}
