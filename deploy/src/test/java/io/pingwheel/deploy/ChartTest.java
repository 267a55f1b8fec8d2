package io.pingwheel.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.LintResult;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.Quantity;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.HTTPIngressPath;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ChartTest {
    private static final Path PRODUCTION = Chart.FOLDER.resolve("values-production.yaml");
    private static final Path EVERYTHING = Path.of("src/test/resources/everything.yaml");

    static Stream<Manifests> releases() {
        return Stream.of(
                Chart.render(), Chart.render("mode=split"), Chart.render(PRODUCTION), Chart.render(EVERYTHING));
    }

    @Test
    void passesStrictLint() {
        LintResult result = Chart.helm().lint().strict().call();
        assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "enableServiceLinks:, enableServiceLink:, enableServiceLink",
        "'value: \"8000\"', 'value: 8000', 8000",
        "policy/v1, policy/v1beta1, v1beta1"
    })
    void validationCatchesASpoiledManifest(String right, String wrong, String named) {
        String spoiled = Chart.template().call().replace(right, wrong);
        assertThatThrownBy(() -> Manifests.parse(spoiled)).hasMessageContaining(named);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("releases")
    void everyPodIsRestricted(Manifests release) {
        assertThat(release.pods()).isNotEmpty().allSatisfy(pod -> {
            assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
            assertThat(pod.getEnableServiceLinks()).isFalse();
            assertThat(pod.getAutomountServiceAccountToken()).isFalse();
            Container container = pod.getContainers().get(0);
            assertThat(container.getSecurityContext().getReadOnlyRootFilesystem())
                    .isTrue();
            assertThat(container.getSecurityContext().getCapabilities().getDrop())
                    .containsExactly("ALL");
            assertThat(container.getResources().getLimits()).containsKey("memory");
        });
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("releases")
    void everyDeploymentHasItsOwnPodsAndBudget(Manifests release) {
        assertThat(release.all(Deployment.class)).isNotEmpty().allSatisfy(deployment -> {
            String name = deployment.getMetadata().getName();
            assertThat(release.selectedBy(deployment.getSpec().getSelector().getMatchLabels()))
                    .containsExactly(name);
            assertThat(release.get(PodDisruptionBudget.class, name).getSpec().getSelector())
                    .isEqualTo(deployment.getSpec().getSelector());
        });
    }

    @Test
    void productionBringsNoDatabaseAndNoSecret() {
        Manifests release = Chart.render(PRODUCTION);
        assertThat(release.all(StatefulSet.class)).isEmpty();
        assertThat(release.all(Secret.class)).isEmpty();
    }

    @Test
    void anAutoscaledDeploymentLeavesItsReplicasToTheAutoscaler() {
        Manifests release = Chart.render(PRODUCTION);
        String target = release.get(HorizontalPodAutoscaler.class, "pingwheel-ingest")
                .getSpec()
                .getScaleTargetRef()
                .getName();
        assertThat(release.get(Deployment.class, target).getSpec().getReplicas())
                .isNull();
        assertThat(release.get(Deployment.class, "pingwheel-evaluator")
                        .getSpec()
                        .getReplicas())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "'', a.example, /ping/key/slug, ingest",
        "'', a.example, /api/ping/id, ingest",
        "'', a.example, /api/v3/checks/, web",
        "'', a.example, /pingkeythatstartswithping/slug, web",
        "'', a.example, /, web",
        "'', a.example, /metrics, ''",
        "'', ping.example, /key/slug, ingest",
        "'', ping.example, /metrics/, ''",
        "/hc, a.example, /hc/ping/id, ingest",
        "/hc, a.example, /hc/api/v3/checks/, web",
        "/hc, a.example, /hc/metrics, ''",
        "/hc, a.example, /metrics, ''"
    })
    void ingressRoutesEachPathToItsRole(String base, String host, String path, String component) {
        Manifests release = Chart.render(
                "mode=split",
                "web.acceptsPings=false",
                "ingress.enabled=true",
                "ingress.host=a.example",
                "ingress.pingHost=ping.example",
                "siteRoot=https://a.example" + base + "/");
        List<String> reached = release.get(Ingress.class, "pingwheel").getSpec().getRules().stream()
                .filter(rule -> rule.getHost().equals(host))
                .flatMap(rule -> rule.getHttp().getPaths().stream())
                .filter(rule -> (path + "/").startsWith(rule.getPath().replaceFirst("/?$", "/")))
                .max(Comparator.comparing(HTTPIngressPath::getPath))
                .map(rule -> release.behind(rule.getBackend().getService().getName()))
                .orElse(List.of());
        assertThat(reached).isEqualTo(component.isEmpty() ? List.of() : List.of("pingwheel-" + component));
    }

    @Test
    void everyPodThatIngestsIsBehindThePingServices() {
        Manifests release = Chart.render("mode=split");
        assertThat(release.behind("pingwheel-ping")).containsExactly("pingwheel-ingest", "pingwheel-web");
        assertThat(release.behind("pingwheel-smtp")).containsExactly("pingwheel-ingest", "pingwheel-web");
    }

    @Test
    void databasesAdmitOnlyTheRelease() {
        Manifests release = Chart.render();
        for (String name : List.of("pingwheel-postgres", "pingwheel-redis")) {
            assertThat(release.all(NetworkPolicy.class))
                    .filteredOn(policy -> release.selectedBy(
                                    policy.getSpec().getPodSelector().getMatchLabels())
                            .contains(name))
                    .flatMap(policy -> policy.getSpec().getIngress())
                    .singleElement()
                    .satisfies(
                            rule -> assertThat(rule.getFrom()).singleElement().satisfies(peer -> {
                                assertThat(peer.getNamespaceSelector()).isNull();
                                assertThat(peer.getPodSelector().getMatchLabels())
                                        .containsEntry("app.kubernetes.io/instance", "pingwheel");
                            }));
        }
    }

    @Test
    void redisHasRoomForTheBacklog() {
        Container redis = Chart.render("backlogMb=1000")
                .workloads()
                .get("pingwheel-redis")
                .getSpec()
                .getContainers()
                .get(0);
        assertThat(redis.getArgs())
                .containsSequence("--maxmemory", "2000mb")
                .containsSequence("--maxmemory-policy", "noeviction")
                .containsSequence("--appendonly", "yes", "--appendfsync", "always");
        assertThat(redis.getResources().getLimits()).containsEntry("memory", new Quantity("4000Mi"));
    }

    @Test
    void theLongestReleaseNameGivesValidNames() {
        Manifests release = Manifests.parse(
                Chart.template().withName("a.b" + "c".repeat(50)).call());
        assertThat(release.all(Service.class))
                .allSatisfy(it -> assertThat(it.getMetadata().getName()).matches("[a-z][-a-z0-9]{1,62}"));
        assertThat(release.all(StatefulSet.class))
                .allSatisfy(it -> assertThat(it.getMetadata().getName()).hasSizeLessThan(53));
    }

    @ParameterizedTest
    @CsvSource({
        "ingest.replica=3, replica",
        "mode=cluster, mode",
        "shards=2000, shards",
        "siteRoot=example.org, siteRoot",
        "ingress.enabled=true, ingress.host is needed",
        "allInOne.autoscaling.enabled=true allInOne.autoscaling.minReplicas=9, more than its maxReplicas"
    })
    void aBadValueIsRefusedByName(String overrides, String message) {
        assertThatThrownBy(() -> Chart.render(overrides.split(" "))).hasMessageContaining(message);
    }
}
