package io.pingwheel.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Probe;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A rendered container that runs as a local process, with a loopback port for each of its named ports. */
record LocalPod(Container container, Map<String, Integer> ports, Process process, Path log) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The process sees none of this one's variables but {@code PATH}. */
    static LocalPod start(
            Container container,
            Map<String, Integer> ports,
            List<String> command,
            Map<String, String> variables,
            Path folder)
            throws IOException {
        Path log = folder.resolve("output.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().retainAll(Set.of("PATH"));
        builder.environment().putAll(variables);
        return new LocalPod(container, ports, builder.start(), log);
    }

    HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        return send(request("http", path), headers);
    }

    HttpResponse<String> post(String path, String body, String... headers) throws IOException, InterruptedException {
        return send(request("http", path).POST(HttpRequest.BodyPublishers.ofString(body)), headers);
    }

    boolean passes(Probe probe) throws InterruptedException {
        try {
            if (probe.getTcpSocket() != null) {
                new Socket("127.0.0.1", ports.get(probe.getTcpSocket().getPort().getStrVal())).close();
                return true;
            }
            return send(request(
                                    probe.getHttpGet().getPort().getStrVal(),
                                    probe.getHttpGet().getPath()))
                            .statusCode()
                    == 200;
        } catch (IOException e) {
            return false;
        }
    }

    void awaitPassing(Probe probe) {
        await().atMost(Duration.ofSeconds(90)).untilAsserted(() -> {
            if (!process.isAlive()) {
                throw new IllegalStateException("The process ended:\n" + output());
            }
            assertThat(passes(probe)).as(output()).isTrue();
        });
    }

    /** Ends it as the kubelet does: the hook, then SIGTERM. */
    void terminate() throws IOException, InterruptedException {
        if (container.getLifecycle() != null) {
            assertThat(new ProcessBuilder(container
                                    .getLifecycle()
                                    .getPreStop()
                                    .getExec()
                                    .getCommand())
                            .start()
                            .waitFor())
                    .isZero();
        }
        process.destroy();
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    private HttpRequest.Builder request(String port, String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + ports.get(port) + path))
                .timeout(Duration.ofSeconds(20));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request, String... headers)
            throws IOException, InterruptedException {
        return HTTP.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
