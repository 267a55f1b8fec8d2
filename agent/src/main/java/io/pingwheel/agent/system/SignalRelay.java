package io.pingwheel.agent.system;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Hands the agent's signals on to its job. The JVM keeps QUIT and USR2 for itself. */
public final class SignalRelay {
    private static final List<String> SIGNALS = List.of("HUP", "INT", "TERM", "USR1", "ALRM");
    private static final int GROUP_FIELD = 2;
    private static final int TERMINAL_GROUP_FIELD = 5;

    private final CompletableFuture<Optional<Process>> job = new CompletableFuture<>();
    private volatile int exitStatus = -1;

    /**
     * Java has no supported way to catch a signal. Reflection is used since the compiler warns of any use of {@code sun.misc}.
     */
    public void install() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Method handle = signal.getMethod("handle", signal, handler);
            for (String name : SIGNALS) {
                InvocationHandler relay = (self, method, arguments) -> {
                    relay(name);
                    return Void.TYPE;
                };
                handle.invoke(
                        null,
                        signal.getConstructor(String.class).newInstance(name),
                        Proxy.newProxyInstance(handler.getClassLoader(), new Class<?>[] {handler}, relay));
            }
        } catch (ReflectiveOperationException e) {
            Terminal.warn("this Java cannot pass signals on to the job: " + e);
        }
    }

    /** Notes that the job has started. A signal that came earlier is passed on now. */
    public void started(Optional<Process> process) {
        job.complete(process);
    }

    /** From now on, INT or TERM gives the last ping a second, and then ends the agent with this status. */
    public void ended(int status) {
        exitStatus = status;
    }

    private void relay(String name) throws IOException, InterruptedException {
        Optional<Process> running = job.join().filter(Process::isAlive);
        if (running.isPresent() && !(name.equals("INT") && isInForeground())) {
            new ProcessBuilder(
                            "/bin/sh",
                            "-c",
                            "kill -s \"$0\" \"$1\"",
                            name,
                            Long.toString(running.get().pid()))
                    .start()
                    .waitFor();
        } else if (exitStatus >= 0 && (name.equals("INT") || name.equals("TERM"))) {
            Thread.sleep(1000);
            System.exit(exitStatus);
        }
    }

    /** In the foreground, Ctrl-C has already reached the job, and many programs take a second one as an order to abort. */
    private static boolean isInForeground() {
        String stat = ProcessTree.procFile(ProcessHandle.current(), "stat");
        List<String> fields =
                List.of(stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1));
        return fields.size() > TERMINAL_GROUP_FIELD && fields.get(GROUP_FIELD).equals(fields.get(TERMINAL_GROUP_FIELD));
    }
}
