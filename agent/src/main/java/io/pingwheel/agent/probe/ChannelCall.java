package io.pingwheel.agent.probe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A custom channel of Spock: a program that gets the check as JSON on its standard input.
 *
 * @param code if there is any, it is saved in a file whose name becomes the first argument
 */
public record ChannelCall(String channel, Command program, String code, List<String> arguments) implements ProbeAction {
    @Override
    public ProbeAttempt run(Context context) throws InterruptedException {
        return call(
                context.timeout(),
                new SpockCheck(context.name(), channel, context.failures() + 1, context.failures() == 0, "", ""));
    }

    public ProbeAttempt call(Duration timeout, SpockCheck check) throws InterruptedException {
        if (code.isEmpty()) {
            return program.with(arguments).run(timeout, check.json());
        }
        try {
            Path file = Files.createTempFile("pingwheel-agent", "");
            try {
                Files.writeString(file, code);
                return program.with(List.of(file.toString())).with(arguments).run(timeout, check.json());
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            return ProbeAttempt.failed("the code of " + channel + " cannot be saved: " + e.getMessage(), "");
        }
    }
}
