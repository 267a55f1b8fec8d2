package io.pingwheel.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.SampleProjectFile;
import io.pingwheel.web.support.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFileTest {
    private final Client client = TestSite.shared().newProject().client();
    private final String text = SampleProjectFile.text();

    @Test
    void namesakesAndOddTextSurviveAMoveToAnotherProject() {
        client.createChecks(2, "x", "{}")
                .forEach(check -> client.post("checks/" + check, "{'name': '~', 'desc': ' a\\r\\nb\\u0007 '}")
                        .expect(200));
        client.createCheck(("{'depends_on': '%s', 'monitor': {'url': " + "'http://127.0.0.1:%d/', 'interval': 3600}}")
                .formatted(client.createCheck("{}"), FreePorts.next()));
        String exported = export(client);
        Client other = TestSite.shared().newProject().client();

        SampleProjectFile.apply(other, exported, false).expect(200);

        assertThat(export(other)).isEqualTo(exported);
        assertThat(SampleProjectFile.apply(client, exported, true)
                        .expect(200)
                        .json()
                        .getMap())
                .containsEntry("text", "")
                .containsEntry("changes", List.of());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "grace: 90s|grace: soon|p.yaml:11: grace must be a duration",
                "grace: 90s|grace: 99 weeks|p.yaml:11: grace is too large",
                "grace: 90s|graze: 1|p.yaml:11: 'graze' is none of",
                "30 3 *|61 3 *|p.yaml:16: schedule is not valid",
                "depends_on: db|depends_on: dbb|p.yaml:18: no check has",
                "slug: db|slug: db~    depends_on: " + "db|p.yaml:9: depends_on would make a cycle",
                "channels: []|channels: [Dev]|p.yaml:21: " + "no channel is named 'Dev'",
                "${HOOK}|${OTHER}|p.yaml:4: url needs the variable OTHER",
                "${HOOK}|nonsense|p.yaml:4: config.url is not an http",
                "name: Storage}]|name: Storage}]~    " + "logo: AAAA|p.yaml:28: logo is not a PNG"
            })
    void mistakeNamesItsLineAndNothingIsApplied(String right, String wrong, String message) {
        String before = export(client);
        assertThat(SampleProjectFile.apply(client, text.replace(right, wrong.replace('~', '\n')), false)
                        .expect(400)
                        .json()
                        .getString("error"))
                .startsWith(message);
        assertThat(export(client)).isEqualTo(before);
    }

    private static String export(Client project) {
        return project.get("export").expect(200).json().getString("yaml");
    }
}
