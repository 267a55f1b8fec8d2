package io.pingwheel.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Secret;
import org.junit.jupiter.api.Test;

class GeneratedSecretTest {
    @Test
    void storedKeysAreKept() {
        Secret first = renderIn("installed");
        Chart.API_SERVER.store("installed", first);
        assertThat(renderIn("installed").getData()).hasSize(7).isEqualTo(first.getData());
    }

    @Test
    void newInstallationsShareNoKey() {
        assertThat(renderIn("empty").getData().values())
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(renderIn("empty").getData().values());
    }

    @Test
    void notesSayHowToReadTheApiKey() {
        String output = Chart.helm()
                .install()
                .withName("pingwheel")
                .withNamespace("jobs")
                .withKubeVersion("1.30.0")
                .clientOnly()
                .dryRun()
                .call()
                .getOutput();
        assertThat(output).contains("kubectl -n jobs get secret pingwheel -o jsonpath='{.data.api-key}'");
    }

    private static Secret renderIn(String namespace) {
        return Manifests.parse(Chart.template().withNamespace(namespace).call()).get(Secret.class, "pingwheel");
    }
}
