package io.pingwheel.agent.system;

import io.pingwheel.core.Text;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Prints the agent's own messages. They are UTF-8 in any locale, since cron and containers often have none. */
public final class Terminal {
    private Terminal() {}

    public static void print(String line) {
        write(System.out, line);
    }

    public static void warn(String problem) {
        write(System.err, "pingwheel-agent: " + Text.oneLine(problem));
    }

    private static void write(PrintStream stream, String line) {
        stream.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
        stream.flush();
    }
}
