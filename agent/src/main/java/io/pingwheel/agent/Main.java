package io.pingwheel.agent;

import java.util.List;

/** The entry point of {@code pingwheel-agent}. */
public final class Main {
    static final int USAGE = 2;

    private Main() {}

    public static void main(String[] arguments) throws InterruptedException {
        // By default Java silently repeats a failed POST, which could send a ping twice.
        System.setProperty("sun.net.http.retryPost", "false");
        boolean runs = arguments.length > 0 && arguments[0].equals("run");
        System.exit(
                runs
                        ? RunCommand.execute(List.of(arguments).subList(1, arguments.length))
                        : Commands.execute(arguments));
    }
}
