package io.pingwheel.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.openshift.api.model.monitoring.v1.Endpoint;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A fresh install in each mode, run as local processes. Redis comes up after the servers, as it may in a cluster. */
@ParameterizedClass
@ValueSource(strings = {"all-in-one", "split"})
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RenderedReleaseIT {
    private static final int ENDED_BY_SIGTERM = 143;

    private static Manifests release;
    private static LocalCluster cluster;
    private static List<LocalPod> servers;

    @Parameter
    String mode;

    @BeforeParameterizedClassInvocation
    static void install(String mode, @TempDir Path folder) throws Exception {
        release = Chart.render(
                "mode=" + mode,
                "serviceMonitor.enabled=true",
                "prometheusRule.enabled=true",
                "shutdown.delaySeconds=1",
                "apply.file=checks:\n- name: From values\n",
                "java.options=-XX:+UseG1GC -XX:TieredStopAtLevel=1",
                "extraEnv[0].name=PINGWHEEL_ALLOW_PRIVATE_TARGETS",
                "extraEnv[0].value=127.0.0.1");
        cluster = new LocalCluster(release, folder);
        servers = cluster.startServers();
        for (LocalPod server : servers) {
            server.awaitPassing(server.container().getStartupProbe());
            assertThat(server.passes(server.container().getReadinessProbe()))
                    .as("ready without Redis")
                    .isFalse();
        }
        LocalPod redis = cluster.startRedis();
        redis.awaitPassing(redis.container().getReadinessProbe());
        servers.forEach(server -> server.awaitPassing(server.container().getReadinessProbe()));
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void uninstall() {
        cluster.close();
    }

    @Test
    void everyServerIsLiveAndKnowsAllItsVariables() throws Exception {
        assertThat(servers).hasSize(mode.equals("split") ? 4 : 1);
        for (LocalPod server : servers) {
            assertThat(server.passes(server.container().getLivenessProbe())).isTrue();
            assertThat(server.output()).doesNotContain("is not a setting");
        }
    }

    @Test
    void postgresAcceptsItsArguments() throws IOException {
        assertThat(cluster.postgresParameter("max_connections")).isEqualTo("200");
    }

    @Test
    void aPingFollowedBySilenceEndsInAnAlert() throws Exception {
        CompletableFuture<JsonObject> alert = new CompletableFuture<>();
        HttpServer receiver = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        receiver.createContext("/", exchange -> {
            alert.complete(new JsonObject(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        try {
            String channel = create(
                            "channels/",
                            """
                    {"kind": "webhook", "name": "Hook", "config": {"url": "http://127.0.0.1:%d/"}}"""
                                    .formatted(receiver.getAddress().getPort()))
                    .getString("id");
            String uuid = create(
                            "checks/",
                            """
                    {"name": "Backup", "timeout": 1, "grace": 0, "channels": "%s"}"""
                                    .formatted(channel))
                    .getString("uuid");
            assertThat(cluster.behind("pingwheel-ping").get("/ping/" + uuid).statusCode())
                    .isEqualTo(200);
            JsonObject received = alert.get(30, TimeUnit.SECONDS);
            assertThat(received.getString("event")).isEqualTo("check.down");
            assertThat(received.getJsonObject("check").getString("name")).isEqualTo("Backup");
        } finally {
            receiver.stop(0);
        }
    }

    @Test
    void theWebServiceTakesPingsAtTheRoot() throws Exception {
        String path = "/" + release.secret("pingwheel", "ping-key") + "/nightly?create=1";
        assertThat(cluster.behind("pingwheel").get(path).statusCode()).isEqualTo(201);
    }

    @Test
    void theSmtpServiceGreets() throws IOException {
        try (Socket socket =
                new Socket("127.0.0.1", cluster.behind("pingwheel-smtp").ports().get("smtp"))) {
            assertThat(socket.getInputStream().readNBytes(4)).asString(UTF_8).isEqualTo("220 ");
        }
    }

    @Test
    void theJobAppliesTheFileFromTheValues() throws Exception {
        LocalPod job = cluster.startApply();
        assertThat(job.process().waitFor()).as(job.output()).isZero();
        assertThat(job.output()).contains("+ check From values", "Made 1 change");
    }

    @Test
    void helmTestPasses() throws Exception {
        LocalPod test = cluster.startHelmTest();
        assertThat(test.process().waitFor()).as(test.output()).isZero();
        assertThat(test.output()).contains("A ping went through");
    }

    @Test
    void metricsNeedTheKey() throws Exception {
        for (LocalPod server : servers) {
            assertThat(server.get("/metrics").statusCode()).isEqualTo(401);
        }
    }

    @Test
    void everySeriesOfTheDashboardAndTheRulesIsScraped() throws Exception {
        List<String> queries = new ArrayList<>(new ObjectMapper()
                .readTree(Path.of("grafana/pingwheel.json").toFile())
                .findValuesAsText("expr"));
        release.get(PrometheusRule.class, "pingwheel").getSpec().getGroups().forEach(group -> group.getRules()
                .forEach(rule -> queries.add(rule.getExpr().getStrVal())));
        List<String> series = scrape();
        // Prometheus adds these two labels. Every other one that a query asks for must be the server's.
        Pattern ownLabel = Pattern.compile("\\b(?!job|namespace)\\w+=\"[^\"]*\"");
        for (String query : queries) {
            assertThat(Pattern.compile("(\\w+)\\{([^}]*)}").matcher(query).results())
                    .as(query)
                    .isNotEmpty()
                    .allSatisfy(selector -> assertThat(series)
                            .as(selector.group())
                            .anyMatch(line -> line.split("[{ ]")[0].equals(selector.group(1))
                                    && ownLabel.matcher(selector.group(2))
                                            .results()
                                            .allMatch(label -> line.contains(label.group()))));
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void everyServerStopsCleanlyWithinItsGracePeriod() throws Exception {
        long graceSeconds = release.pods().get(0).getTerminationGracePeriodSeconds();
        for (LocalPod server : servers) {
            server.terminate();
        }
        for (LocalPod server : servers) {
            assertThat(server.process().waitFor(graceSeconds, TimeUnit.SECONDS)).isTrue();
            assertThat(server.process().exitValue()).isEqualTo(ENDED_BY_SIGTERM);
            assertThat(server.output()).doesNotContain("ERROR", "Exception in thread");
        }
    }

    private static List<String> scrape() throws Exception {
        Endpoint endpoint = release.get(ServiceMonitor.class, "pingwheel")
                .getSpec()
                .getEndpoints()
                .get(0);
        SecretKeySelector key = endpoint.getAuthorization().getCredentials();
        List<String> lines = new ArrayList<>();
        for (LocalPod server : servers) {
            lines.addAll(server.get(
                            endpoint.getPath(),
                            "Authorization",
                            "Bearer " + release.secret(key.getName(), key.getKey()))
                    .body()
                    .lines()
                    .toList());
        }
        return lines;
    }

    private static JsonObject create(String path, String body) throws Exception {
        HttpResponse<String> reply = cluster.behind("pingwheel")
                .post("/api/v3/" + path, body, "X-Api-Key", release.secret("pingwheel", "api-key"));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
        return new JsonObject(reply.body());
    }
}
