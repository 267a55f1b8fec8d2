package io.pingwheel.load;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What every scenario is given: the size of the load and a way to get a server.
 *
 * @param running the server to measure, or null to start one
 */
record Bench(
        int checks,
        int seconds,
        int warmUpSeconds,
        int spikeRate,
        Wrk wrk,
        Path jar,
        Path logs,
        @Nullable Target running,
        FullLogs fullLogs) {
    /** A server with no data. */
    Target openTarget(String... jvmOptions) throws IOException, InterruptedException {
        if (running != null) {
            return running;
        }
        int[] ports = ServerProcess.freePorts(2);
        URI baseUrl = URI.create("http://127.0.0.1:" + ports[0]);
        String apiKey = UUID.randomUUID().toString().replace("-", "");
        Map<String, String> settings = Map.of(
                "PINGWHEEL_HTTP_PORT", Integer.toString(ports[0]),
                "PINGWHEEL_SMTP_PORT", Integer.toString(ports[1]),
                "PINGWHEEL_SITE_ROOT", baseUrl.toString(),
                "PINGWHEEL_BOOTSTRAP_API_KEY", apiKey,
                "PINGWHEEL_ALLOW_PRIVATE_TARGETS", "127.0.0.0/8");
        List<String> arguments = new ArrayList<>(List.of(jvmOptions));
        arguments.addAll(javaOptions());
        arguments.addAll(List.of("-jar", jar.toString(), "serve"));
        ServerProcess process = ServerProcess.start(arguments, settings, baseUrl, logs.resolve("server.log"));
        return new Target(baseUrl, apiKey, process, process::close);
    }

    /** A server that has just started, with {@link #checks} checks whose logs are full. */
    Target openFull() throws IOException, InterruptedException {
        return fullLogs.open(this, "quiet", checks, number -> ManagementApi.quietCheck("benchmark-" + number));
    }

    /** The root of the checkout. */
    Path root() {
        return jar.toAbsolutePath().resolve("../../..").normalize();
    }

    static List<String> javaOptions() {
        String options = System.getenv().getOrDefault("JAVA_OPTS", "").strip();
        return options.isEmpty() ? List.of() : List.of(options.split("\\s+", -1));
    }
}
