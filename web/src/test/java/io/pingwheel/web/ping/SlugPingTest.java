package io.pingwheel.web.ping;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlugPingTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final String url = "/ping/" + project.pingKey() + "/backup";

    @ParameterizedTest
    @ValueSource(strings = {"/ping/", "/", "/api/ping/"})
    void eachPrefixTakesBothForms(String prefix) {
        String check = client.createCheck("{'slug': 'backup'}");

        client.fetch(prefix + check).expect(200);
        client.fetch(prefix + project.pingKey() + "/Backup/fail").expect(200);

        assertThat(client.pings(check))
                .extracting(ping -> ping.getString("type"))
                .containsExactly("fail", "success");
    }

    @Test
    void slugOfAnotherProjectOrUnderAWrongKeyIsNotFound() {
        TestSite.shared().newProject().client().createCheck("{'slug': 'backup'}");

        client.fetch(url).expect(404);
        client.fetch("/ping/" + project.pingKey().toUpperCase(Locale.ROOT) + "/backup?create=1")
                .expect(404);
    }

    @Test
    void sharedSlugIsAmbiguousUntilOneCheckIsRenamed() {
        String first = client.createCheck("{'slug': 'backup'}");
        String second = client.createCheck("{'slug': 'backup'}");
        assertThat(client.fetch(url).expect(409).text()).isEqualTo("ambiguous slug");

        client.post("checks/" + first, "{'slug': 'other'}").expect(200);

        client.fetch(url).expect(200);
        assertThat(client.status(second)).isEqualTo("up");
        assertThat(client.status(first)).isEqualTo("new");
    }

    @Test
    void crowdOfFirstPingsCreatesOneCheckWithAllChannels() {
        String channel = client.createWebhook("http://127.0.0.1:" + FreePorts.next());

        List<CompletableFuture<Integer>> pings = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> client.fetch(url + "?create=1").status(), task -> new Thread(task).start()))
                .limit(10)
                .toList();

        assertThat(pings.stream().map(CompletableFuture::join))
                .containsOnly(200, 201)
                .containsOnlyOnce(201);
        assertThat(client.get("checks/").list("checks")).singleElement().satisfies(check -> assertThat(check.getMap())
                .containsAllEntriesOf(Map.of("name", "backup", "n_pings", 10, "channels", channel, "timeout", 86_400)));
    }

    @Test
    void garbledSignalCreatesAndRecordsNothing() {
        assertThat(client.fetch(url + "?create=1/start").expect(400).text()).contains("before the ?");
        assertThat(client.get("checks/").list("checks")).isEmpty();
    }
}
