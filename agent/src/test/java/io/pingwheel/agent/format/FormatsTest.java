package io.pingwheel.agent.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.pingwheel.agent.probe.Probe;
import io.pingwheel.agent.support.Folder;
import io.pingwheel.core.config.ConfigException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
    private static final Map<String, String> SAMPLES = Map.of(
            "own.yaml",
            "defaults: {interval: 5m, tags: {site: a}}\nprobes:\n  - name: Café\n"
                    + "    command: |\n      echo one\n      echo two\n    warn_only: yes\n",
            "elb.yml",
            "---\nroot:\n  name: Root is there\n  command: test -d /\n  warn_only: true\n",
            "list.yml",
            "- name: Listed\n  command: 'true'\n  warn-only: true\n",
            "check.toml",
            "name = \"Mail\"\ncommand = '''\ntrue\n'''\nschedule = "
                    + "\"5 * * * *\"\ntimeout = \"5s\"\ntags = {env=\"dev\"}\n",
            "checks/sites.yml",
            "shop:\n  url: http://127.0.0.1/\n  params: --status 204 --contains 'two words'\n  every: 1m30s\n  try: 3\n",
            "probes.env",
            "# Shop\nexport CHECK_URL_1=\"http://127.0.0.1/?a=1&b=2\"\n"
                    + "PING_URL_1='http://127.0.0.1/p' # mine\nCHECK_INTERVAL=0.5m\n");

    private Folder folder;

    @BeforeEach
    void useFolder(@TempDir Path path) {
        folder = new Folder(path);
    }

    @Test
    void eachFormatKeepsItsOwnDefaults() {
        SAMPLES.forEach(folder::write);
        folder.write("db/healthCheck", "#!/bin/sh\n");
        folder.write("notes.txt", "not a probe");
        folder.write("..data/elb.yml", SAMPLES.get("elb.yml"));

        assertThat(folder.setup().probes())
                .extracting(
                        Probe::name,
                        probe -> probe.policy().cadence().gapMax(0).toSeconds(),
                        probe -> probe.policy().failureThreshold(),
                        probe -> probe.policy().warnOnly())
                .containsExactlyInAnyOrder(
                        tuple("Café", 300L, 1, true),
                        tuple("Root is there", 60L, 5, true),
                        tuple("Listed", 60L, 5, true),
                        tuple("Mail", 3600L, 1, false),
                        tuple("shop", 90L, 3, false),
                        tuple("check 1 127.0.0.1", 30L, 1, false),
                        tuple("db/healthCheck", 60L, 1, false));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-8,false", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false"})
    void fileFromWindowsReadsAsTheCleanOne(String charset, boolean marked) throws IOException {
        SAMPLES.forEach(folder::write);
        Setup clean = folder.setup();
        for (Map.Entry<String, String> sample : SAMPLES.entrySet()) {
            Files.writeString(
                    folder.path().resolve(sample.getKey()),
                    (marked ? "\uFEFF" : "") + sample.getValue().replace("\n", "\r\n"),
                    Charset.forName(charset));
        }
        assertThat(folder.setup()).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            a.yml  | probes:~- name: a~  command: x~  intervall: 1m     | a.yml:4: 'intervall' is none of
            a.yml  | probes:~- name: a~  command: x~  interval: soon    | a.yml:4: interval: 'soon' is no duration
            a.yml  | probes:~- name: a~  command: x~  schedule: 61 * * * * * | a.yml:4: schedule: this is no schedule
            a.yml  | probes:~- name: a~  url: http://h/${NONE}          | a.yml:3: url needs the variable NONE
            a.yml  | probes:~- name: a                                  | a.yml:2: a probe needs one of
            a.yml  | - name: a~  command: x~- name: a~  command: y      | a.yml:3: the name 'a' is already used
            a.yml  | a:~  name: a                                       | a.yml:1: command is missing
            a.yml  | a:~  shell: x~  shell: y                           | a.yml:3: shell is already given in line 2
            a.yml  | a:~  shell: x~ b: [                                | a.yml:3: this is not valid YAML
            a.yml  | a:~  mystery: x                                    | a.yml:2: 'mystery' is neither
            a.toml | name = "a"~command = x                             | a.toml:2: this is not valid TOML
            a.toml | command = "x"~name = "a"~interval = "1m"~template = "t" | a.toml:2: name must be made with $1
            a.env  | CHECK_URL_1=http://h~CHECK_OK_CODES_1=20           | a.env:2: CHECK_OK_CODES_1: '20' is no status
            a.env  | CHECK_URL_1=http://h~rm -r x                       | a.env:2: a line must read NAME=value
            """)
    void mistakeNamesItsFileAndLine(String name, String text, String message) {
        folder.write(name, text.replace('~', '\n'));
        assertThatThrownBy(folder::setup).isInstanceOf(ConfigException.class).hasMessageContaining(message);
    }

    @Test
    void codeFromARepositoryIsRefused() {
        folder.write("channels/all", "remote:\n  github.com: someone/project/file.py\n");
        folder.write("checks/all", "a:\n  shell: 'true'\n");
        assertThat(folder.setup().warnings()).singleElement().asString().contains("all:1", "remote repository");
        folder.write("checks/all", "a:\n  shell: 'true'\n  fails: remote\n");
        assertThatThrownBy(folder::setup).hasMessageContaining("remote repository");
    }

    @Test
    void spocksCronStartsWithSeconds() {
        folder.write(
                "a.yml",
                "six: {shell: x, cron: '*/20 * * * * ?'}\nfive: {shell: x, "
                        + "cron: '30 */2 * * *'}\nmacro: {shell: x, every: '@hourly'}\n");
        assertThat(folder.setup().probes())
                .extracting(probe -> probe.policy().cadence().gapMax(0).toSeconds())
                .containsExactly(20L, 120L, 3600L);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            textBlock =
                    """
            (ok)+          ; (ok)+     ; ok
            ^a\\(b\\|c\\)$ ; ac        ; a(b|c)
            x\\{2\\}       ; xx        ; x{2}
            *a^b$c         ; *a^b$c    ; abc
            [[:digit:]\\]x ; \\x       ; ]x
            \\<up\\>       ; is up now ; supper
            a[^b]c         ; axc       ; abc
            """)
    void grepPatternsMeanWhatTheyMeanToGrep(String pattern, String hit, String miss) {
        assertThat(GrepPattern.rule(pattern, true).pattern().matcher(hit).find())
                .isTrue();
        assertThat(GrepPattern.rule(pattern, true).pattern().matcher(miss).find())
                .isFalse();
    }

    @Test
    void damagedFilesAreReadOrRefusedButNeverCrash() {
        Random random = new Random(1);
        String alphabet = " \n\t:-#'\"\\${}[]&*|=,.0a%!<?";
        int refused = 0;
        for (Map.Entry<String, String> sample : new TreeMap<>(SAMPLES).entrySet()) {
            for (int i = 0; i < 400; i++) {
                StringBuilder text = new StringBuilder(sample.getValue());
                for (int edits = 0; edits < 3; edits++) {
                    int at = random.nextInt(text.length());
                    text.replace(
                            at,
                            at + random.nextInt(3),
                            String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
                }
                Path file = folder.write(sample.getKey(), text.toString());
                try {
                    Formats.read(ProbeFile.find(List.of(file)), Defaults.NONE, Map.of());
                } catch (ConfigException e) {
                    assertThat(e.getMessage()).startsWith(file.toString());
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(1, SAMPLES.size() * 400 - 1);
    }
}
