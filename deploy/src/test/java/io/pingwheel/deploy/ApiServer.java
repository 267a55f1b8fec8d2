package io.pingwheel.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Stands in for Kubernetes' API server, and knows Secrets only. Unlike the helm command, helm-java runs {@code lookup}
 * even when it only renders, so without this it would ask the developer's own cluster.
 */
final class ApiServer {
    private static final Path CONFIG = Path.of("target/kubeconfig").toAbsolutePath();
    private static final String RESOURCES =
            """
            {"kind": "APIResourceList", "groupVersion": "v1",
             "resources": [{"name": "secrets", "namespaced": true, "kind": "Secret", "verbs": ["get"]}]}""";

    private final Map<String, String> secrets = new ConcurrentHashMap<>();

    /** Serves until the JVM ends. Helm reads its variables natively, so the build has to set {@code KUBECONFIG}. */
    ApiServer() {
        if (!CONFIG.equals(Path.of(System.getenv().getOrDefault("KUBECONFIG", "")))) {
            throw new IllegalStateException("Run these tests through Maven, or set KUBECONFIG to " + CONFIG);
        }
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
            server.createContext("/", exchange -> {
                String path = exchange.getRequestURI().getPath();
                String page = path.equals("/api/v1") ? RESOURCES : secrets.getOrDefault(path, "");
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(page.isEmpty() ? 404 : 200, 0);
                exchange.getResponseBody().write(page.getBytes(UTF_8));
                exchange.close();
            });
            server.start();
            Files.writeString(
                    CONFIG,
                    """
                    apiVersion: v1
                    kind: Config
                    current-context: test
                    contexts: [{name: test, context: {cluster: test}}]
                    clusters: [{name: test, cluster: {server: "http://127.0.0.1:%d"}}]
                    """
                            .formatted(server.getAddress().getPort()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void store(String namespace, Secret secret) {
        secrets.put(
                "/api/v1/namespaces/" + namespace + "/secrets/"
                        + secret.getMetadata().getName(),
                new KubernetesSerialization().asJson(secret));
    }
}
