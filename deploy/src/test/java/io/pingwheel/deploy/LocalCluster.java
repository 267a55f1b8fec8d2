package io.pingwheel.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServicePort;
import io.fabric8.kubernetes.api.model.batch.v1.Job;
import io.pingwheel.embedded.DataFolder;
import io.pingwheel.embedded.EmbeddedPostgres;
import io.pingwheel.embedded.EmbeddedRedis;
import io.pingwheel.embedded.PreparedFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a release's containers as local processes, one for each workload. Their arguments and variables are the rendered
 * ones, with only addresses, ports and mount paths replaced. The embedded PostgreSQL stands in for that image's set-up
 * script, and gets the rendered password.
 */
final class LocalCluster implements AutoCloseable {
    /** A host and port in a URL. A user and a generated password that starts with a digit look alike, up to the @. */
    static final Pattern SERVICE_ADDRESS = Pattern.compile("(?<=[/@])(pingwheel[\\w-]*):(\\d+)(?=/|$)");

    private static final String POSTGRES = "pingwheel-postgres";
    private static final String REDIS = "pingwheel-redis";
    // Below the range of outgoing connections, so that none takes a port before its process does.
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(30_000 + (int) (ProcessHandle.current().pid() % 50) * 50);

    private final Manifests release;
    private final Path folder;
    private final DataFolder data;
    private final EmbeddedPostgres postgres;
    private final Map<String, Map<String, Integer>> ports = new HashMap<>();
    private final Map<String, LocalPod> pods = new LinkedHashMap<>();

    LocalCluster(Manifests release, Path folder) throws IOException {
        this.release = release;
        this.folder = folder;
        release.workloads()
                .keySet()
                .forEach(name -> ports.put(
                        name,
                        container(name).getPorts().stream()
                                .collect(Collectors.toMap(ContainerPort::getName, port -> freePort()))));
        data = PreparedFolder.open(folder.resolve("data"));
        data.storeSecret(
                "postgres-password", variables(container(POSTGRES), Map.of()).get("POSTGRES_PASSWORD"));
        postgres = EmbeddedPostgres.start(data);
        ports.put(POSTGRES, Map.of("postgres", URI.create(postgres.url()).getPort()));
    }

    /** Starts the entry point of the Dockerfile with each Deployment's arguments. */
    List<LocalPod> startServers() throws IOException {
        List<LocalPod> servers = new ArrayList<>();
        for (String name : release.behind("pingwheel-metrics")) {
            servers.add(startImage(name, container(name), Map.of()));
        }
        return servers;
    }

    /** Runs the Job, with its ConfigMap's files in a folder. */
    LocalPod startApply() throws IOException {
        PodSpec pod = release.get(Job.class, "pingwheel-apply")
                .getSpec()
                .getTemplate()
                .getSpec();
        Container apply = pod.getContainers().get(0);
        Map<String, String> files = new HashMap<>();
        for (Map.Entry<String, String> file : release.get(
                        ConfigMap.class, pod.getVolumes().get(0).getConfigMap().getName())
                .getData()
                .entrySet()) {
            files.put(
                    apply.getVolumeMounts().get(0).getMountPath() + "/" + file.getKey(),
                    Files.writeString(folder.resolve(file.getKey()), file.getValue())
                            .toString());
        }
        return startImage("pingwheel-apply", apply, files);
    }

    private LocalPod startImage(String name, Container container, Map<String, String> files) throws IOException {
        String line = Files.readString(Path.of("Dockerfile")).split("(?m)^ENTRYPOINT ")[1];
        Map<String, String> paths = new HashMap<>(files);
        paths.put(
                "java", Path.of(System.getProperty("java.home"), "bin", "java").toString());
        paths.put("/opt/pingwheel/pingwheel.jar", System.getProperty("pingwheel.jar"));
        return start(
                name,
                container,
                concat(List.of(new ObjectMapper().readValue(line, String[].class)), container.getArgs()),
                paths);
    }

    LocalPod startRedis() throws IOException {
        String program;
        try (EmbeddedRedis unpacked = EmbeddedRedis.start(data)) {
            program = programOf(unpacked.pid());
        }
        Container redis = container(REDIS);
        return start(
                REDIS,
                redis,
                concat(redis.getArgs(), List.of("--bind", "127.0.0.1")),
                Map.of(
                        "redis-server",
                        program,
                        redis.getVolumeMounts().get(0).getMountPath(),
                        folder.resolve(REDIS).toString()));
    }

    LocalPod startHelmTest() throws IOException {
        Container test = release.get(Pod.class, "pingwheel-test")
                .getSpec()
                .getContainers()
                .get(0);
        return start("pingwheel-test", test, test.getCommand(), Map.of());
    }

    /** What PostgreSQL makes of a parameter, given the rendered arguments. It complains of any that is wrong. */
    String postgresParameter(String name) throws IOException {
        List<String> arguments = container(POSTGRES).getArgs();
        List<String> show = List.of(
                programOf(postgres.pid()),
                "-C",
                name,
                "-D",
                data.path().resolve("postgres").toString());
        Process process = new ProcessBuilder(concat(show, arguments.subList(1, arguments.size())))
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    }

    LocalPod behind(String service) {
        return pods.get(release.behind(service).get(0));
    }

    @Override
    public void close() {
        pods.values().forEach(pod -> pod.process().destroyForcibly().onExit().join());
        postgres.close();
        data.close();
    }

    private LocalPod start(String name, Container container, List<String> command, Map<String, String> paths)
            throws IOException {
        Map<String, Integer> own = ports.getOrDefault(name, Map.of());
        Map<String, String> local = new HashMap<>(paths);
        local.put("0.0.0.0", "127.0.0.1");
        container
                .getPorts()
                .forEach(port -> local.put(
                        port.getContainerPort().toString(),
                        own.get(port.getName()).toString()));
        Map<String, String> variables = variables(container, local);
        List<String> words = command.stream()
                .map(word -> local.getOrDefault(word, expand(word, variables)))
                .toList();
        pods.put(name, LocalPod.start(container, own, words, variables, Files.createDirectory(folder.resolve(name))));
        return pods.get(name);
    }

    private Map<String, String> variables(Container container, Map<String, String> local) {
        Map<String, String> variables = new HashMap<>();
        for (EnvVar variable : container.getEnv()) {
            if (variable.getValueFrom() == null) {
                String value = resolveServices(expand(variable.getValue(), variables));
                variables.put(variable.getName(), local.getOrDefault(value, value));
            } else {
                SecretKeySelector source = variable.getValueFrom().getSecretKeyRef();
                variables.put(variable.getName(), release.secret(source.getName(), source.getKey()));
            }
        }
        return variables;
    }

    /** Follows each Service by its selector and target port, so a mistake in either breaks the run. */
    private String resolveServices(String text) {
        return SERVICE_ADDRESS.matcher(text).replaceAll(address -> {
            ServicePort port = release.get(Service.class, address.group(1))
                    .getSpec()
                    .getPorts()
                    .get(0);
            assertThat(port.getPort()).hasToString(address.group(2));
            return "127.0.0.1:"
                    + ports.get(release.behind(address.group(1)).get(0))
                            .get(port.getTargetPort().getStrVal());
        });
    }

    /** As in Kubernetes, a reference to a variable that is not yet defined stays as it is. */
    private static String expand(String text, Map<String, String> variables) {
        return Pattern.compile("\\$\\((\\w+)\\)")
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(variables.getOrDefault(found.group(1), found.group())));
    }

    private Container container(String workload) {
        return release.workloads().get(workload).getSpec().getContainers().get(0);
    }

    private static String programOf(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .orElseThrow();
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(NEXT_PORT.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (BindException taken) {
            return freePort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
