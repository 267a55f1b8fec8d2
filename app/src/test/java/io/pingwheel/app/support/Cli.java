package io.pingwheel.app.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.Main;
import io.pingwheel.web.support.Client;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** The outcome of a command that ran in the test's JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Stream<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out, true), new PrintWriter(err, true), arguments.toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    public static Cli against(Client project, String... arguments) {
        return run(
                Stream.concat(Stream.of(arguments), Stream.of("--url", project.site(), "--api-key", project.apiKey())));
    }

    /** Gives the standard output of a command that must have succeeded. */
    public String ok() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** Gives the one line of a command that must have failed. */
    public String refusal() {
        assertThat(status).as(out).isEqualTo(1);
        assertThat(out).isEmpty();
        assertThat(err).hasLineCount(1);
        return err;
    }
}
