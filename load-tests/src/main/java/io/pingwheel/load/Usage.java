package io.pingwheel.load;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a server and its databases use, as Linux tells. */
record Usage(ProcessHandle server) {
    private static final double TICKS_PER_SECOND = 100;

    /** Of the processes whose command ends so, with their children that have ended. */
    double cpuSeconds(String program) {
        return processes(program)
                        .mapToLong(process -> {
                            String stat = read(process, "stat");
                            return Stream.of(stat.substring(stat.lastIndexOf(')') + 1)
                                            .strip()
                                            .split(" "))
                                    .skip(11)
                                    .limit(4)
                                    .mapToLong(Long::parseLong)
                                    .sum();
                        })
                        .sum()
                / TICKS_PER_SECOND;
    }

    /** The proportional set size, which counts a page once however many processes share it. */
    double megabytes(String program) {
        return processes(program)
                        .flatMap(process -> read(process, "smaps_rollup").lines())
                        .filter(line -> line.startsWith("Pss:"))
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .sum()
                / 1024.0;
    }

    /** What is live after a full collection. */
    double heapMegabytes() throws IOException, InterruptedException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        Long.toString(server.pid()),
                        "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        if (jcmd.waitFor() != 0) {
            throw new BenchmarkFailure("jcmd failed: " + histogram);
        }
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1048576.0;
    }

    private Stream<ProcessHandle> processes(String program) {
        return Stream.concat(Stream.of(server), server.descendants())
                .filter(process -> read(process, "comm").contains(program));
    }

    private static String read(ProcessHandle process, String name) {
        try {
            return Files.readString(Path.of("/proc", Long.toString(process.pid()), name));
        } catch (IOException ended) {
            return "";
        }
    }
}
