package io.pingwheel.load;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Describes the machine in one line. The file system is named because it decides what an fsync costs. */
final class Hardware {
    private Hardware() {}

    static String describe(Path dataFolder) throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return String.format(
                Locale.ROOT,
                "%s, %d cores, %.1f GiB, data on %s, %s %s, Java %s",
                processor(system.getArch()),
                system.getAvailableProcessors(),
                system.getTotalMemorySize() / (double) (1 << 30),
                Files.getFileStore(dataFolder).type(),
                system.getName(),
                system.getVersion(),
                System.getProperty("java.version"));
    }

    private static String processor(String fallback) throws IOException {
        Path cpuInfo = Path.of("/proc/cpuinfo");
        if (!Files.isReadable(cpuInfo)) {
            return fallback;
        }
        return Files.readAllLines(cpuInfo).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(fallback);
    }
}
