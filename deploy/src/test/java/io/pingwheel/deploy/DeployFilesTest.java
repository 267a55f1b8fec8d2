package io.pingwheel.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pingwheel.app.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the files of this module in step with each other, the server and the docs. */
class DeployFilesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"Dockerfile", "compose.yaml", "systemd/pingwheel.service", "helm/pingwheel/templates/_pods.tpl"})
    void everyVariableIsASetting(String file) throws IOException {
        assertThat(Pattern.compile("PINGWHEEL_\\w+")
                        .matcher(Files.readString(Path.of(file)))
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .isSubsetOf(Stream.of(Setting.values()).map(Setting::variable).toList());
    }

    @Test
    void everyValueIsDescribedInTheSchemaAndTheDocs() throws IOException {
        JsonNode schema = new ObjectMapper()
                .readTree(Chart.FOLDER.resolve("values.schema.json").toFile());
        Set<String> values = new TreeSet<>();
        collect("", Manifests.YAML.readTree(Chart.FOLDER.resolve("values.yaml").toFile()), schema, schema, values);
        String table = Files.readString(Path.of("../docs/deploy.md"))
                .split("(?m)^### Values$")[1]
                .split("(?m)^#")[0];
        assertThat(Pattern.compile("(?m)^\\| `([^`]+)`")
                        .matcher(table)
                        .results()
                        .map(row -> row.group(1)))
                .containsExactlyInAnyOrderElementsOf(values);
    }

    @Test
    void chartAndComposeNameTheProjectsVersion() throws IOException {
        String version = Pattern.compile("<version>(.*)</version>")
                .matcher(Files.readString(Path.of("pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        assertThat(Chart.render().pods().get(0).getContainers().get(0).getImage())
                .isEqualTo("pingwheel:" + version);
        assertThat(Manifests.YAML
                        .readTree(Path.of("compose.yaml").toFile())
                        .at("/services/pingwheel/image")
                        .asText())
                .isEqualTo("pingwheel:" + version);
    }

    @Test
    void systemdAcceptsTheUnit() throws Exception {
        Path analyze = Path.of("/usr/bin/systemd-analyze");
        assumeTrue(Files.isExecutable(analyze) && Files.isExecutable(Path.of("/usr/bin/java")));
        Process verify = new ProcessBuilder(analyze.toString(), "verify", "systemd/pingwheel.service")
                .redirectErrorStream(true)
                .start();
        // An unknown key is only a warning, and other units of the system may have their own.
        String output = new String(verify.getInputStream().readAllBytes(), UTF_8);
        assertThat(output).doesNotContain("pingwheel.service");
        assertThat(verify.waitFor()).as(output).isZero();
    }

    private static void collect(String path, JsonNode value, JsonNode rule, JsonNode schema, Set<String> names) {
        JsonNode resolved =
                rule.has("$ref") ? schema.at(rule.get("$ref").asText().substring(1)) : rule;
        assertThat(resolved.path("description").asText()).as(path).isNotBlank();
        if (resolved.has("properties") && !path.endsWith(".resources")) {
            value.properties()
                    .forEach(member -> collect(
                            path + "." + member.getKey(),
                            member.getValue(),
                            resolved.get("properties").path(member.getKey()),
                            schema,
                            names));
        } else {
            names.add(path.substring(1)
                    .replaceFirst("^(allInOne|ingest|evaluator|notifier|web)\\.(?!acceptsPings)", "<deployment>.")
                    .replaceFirst("^service\\.\\w+", "service.<service>"));
        }
    }
}
