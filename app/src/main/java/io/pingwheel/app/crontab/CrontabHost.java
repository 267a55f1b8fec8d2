package io.pingwheel.app.crontab;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;

/** What this machine knows that helps to read a crontab. */
public final class CrontabHost {
    private static final Set<String> BUILT_IN = Set.of(
            "cd", "test", "echo", "printf", "exec", "source", "export", "umask", "command", "if", "for", "while",
            "eval", "set", "exit");

    private CrontabHost() {}

    public static boolean hasUser(String name) {
        try {
            return name.equals("root")
                    || Files.readAllLines(Path.of("/etc/passwd"), StandardCharsets.ISO_8859_1).stream()
                            .anyMatch(line -> line.startsWith(name + ":"));
        } catch (IOException unknown) {
            return false;
        }
    }

    public static boolean hasProgram(String name) {
        return BUILT_IN.contains(name)
                || Stream.of(System.getenv().getOrDefault("PATH", "").split(":"))
                        .anyMatch(folder -> new File(folder, name).canExecute());
    }

    public static String name() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            // The message starts with the name that did not resolve.
            return String.valueOf(e.getMessage()).replaceFirst(":.*", "");
        }
    }
}
