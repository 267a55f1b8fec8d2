package io.pingwheel.embedded;

import java.io.IOException;
import java.nio.file.Path;

/** Another JVM that holds a data folder, with or without databases, and leaves without cleaning up. */
record OtherPingwheel(Process process, String databaseUrl, String redisUrl) implements AutoCloseable {
    private static final String READY = "ready ";

    static OtherPingwheel holding(Path folder) throws IOException {
        return start(folder, false);
    }

    static OtherPingwheel serving(Path folder) throws IOException {
        return start(folder, true);
    }

    private static OtherPingwheel start(Path folder, boolean databases) throws IOException {
        Process process = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        OtherPingwheel.class.getName(),
                        folder.toString(),
                        Boolean.toString(databases))
                .redirectErrorStream(true)
                .start();
        StringBuilder output = new StringBuilder();
        String[] words = process.inputReader()
                .lines()
                .peek(line -> output.append(line).append('\n'))
                .filter(line -> line.startsWith(READY))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(output.toString()))
                .split(" ");
        return new OtherPingwheel(process, words[1], words[2]);
    }

    /** Like {@code kill -9}. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    public static void main(String[] arguments) throws IOException {
        try (DataFolder folder = DataFolder.open(Path.of(arguments[0]))) {
            String urls = Boolean.parseBoolean(arguments[1])
                    ? EmbeddedPostgres.start(folder).url() + " "
                            + EmbeddedRedis.start(folder).url()
                    : "none none";
            System.out.println(READY + urls);
            System.in.readAllBytes();
        }
    }
}
