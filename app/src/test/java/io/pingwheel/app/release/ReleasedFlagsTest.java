package io.pingwheel.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.Main;
import io.pingwheel.app.settings.Role;
import io.pingwheel.app.settings.Setting;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.core.json.pointer.JsonPointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What operators have written into scripts, unit files and values files. */
class ReleasedFlagsTest {
    private static final Pattern VARIABLE = Pattern.compile("PINGWHEEL_\\w+");
    private static final Pattern FLAG_IN_HELP = Pattern.compile("(?m)^ *(?:(-\\w), )?(--[\\w-]+)( [A-Z]+)?  ");
    private static final Pattern COMMAND_IN_HELP = Pattern.compile("(?m)^  ([a-z]+)  ");

    private final List<String> entries = new ArrayList<>();

    @Test
    void theServerKeepsItsCommandsAndFlags() {
        noteCommand("pingwheel", new CommandLine(Main.class).getCommandSpec());

        Releases.assertKept("server-flags.txt", entries);
    }

    @Test
    void theAgentKeepsItsCommandsAndFlags() throws IOException, InterruptedException, ClassNotFoundException {
        COMMAND_IN_HELP
                .matcher(agent(List.of("--help")))
                .results()
                .forEach(command -> entries.add("pingwheel-agent " + command.group(1)));
        entries.add("pingwheel-agent --version prints "
                + agent(List.of("--version")).split(" ", 2)[0]);
        for (String type : List.of("ProbeCommand", "WatchCommand")) {
            CommandSpec command = new CommandLine(Class.forName("io.pingwheel.agent." + type)).getCommandSpec();
            noteCommand("pingwheel-agent " + command.name(), command);
        }

        // The run command reads its flags itself, so those that its help names are also given to it.
        List<String> allFlags = new ArrayList<>(List.of("run"));
        for (MatchResult flag :
                FLAG_IN_HELP.matcher(agent(List.of("run", "--help"))).results().toList()) {
            for (String name : flag.group(1) == null ? List.of(flag.group(2)) : List.of(flag.group(1), flag.group(2))) {
                entries.add("pingwheel-agent run " + name + (flag.group(3) == null ? "" : " VALUE"));
                allFlags.add(flag.group(3) == null ? name : name + "=1s");
            }
        }
        assertThat(agent(allFlags)).startsWith("Usage");

        Releases.assertKept("agent-flags.txt", entries);
    }

    @Test
    void settingsKeepTheirNamesAndDefaults() {
        for (Setting setting : Setting.values()) {
            entries.add(setting.variable() + " is " + setting.flag());
            if (setting.isSecret()) {
                entries.add(setting.variable() + " may be read from " + setting.variable() + "_FILE");
            }
            if (!setting.fallback().isEmpty()) {
                entries.add(setting.variable() + " defaults to " + setting.fallback());
            }
        }
        for (Role role : Role.values()) {
            entries.add(Setting.ROLES.variable() + " may hold " + role.name().toLowerCase(Locale.ROOT));
        }

        Releases.assertKept("settings.txt", entries);
    }

    /** Helm refuses a value that the schema lacks, and the chart's own tests tie the schema to {@code values.yaml}. */
    @Test
    void theChartKeepsItsValues() throws IOException {
        JsonObject schema = new JsonObject(Files.readString(Path.of("../deploy/helm/pingwheel/values.schema.json")));

        noteChartValues("", schema, schema);

        Releases.assertKept("chart-values.txt", entries);
    }

    private void noteCommand(String name, CommandSpec command) {
        entries.add(name);
        for (OptionSpec option : command.options()) {
            for (String flag : option.names()) {
                String entry = name + " " + flag + (option.arity().max() == 0 ? "" : " VALUE");
                entries.add(entry);
                VARIABLE.matcher(String.join(" ", option.description()))
                        .results()
                        .forEach(variable -> entries.add(entry + " or " + variable.group()));
            }
        }
        command.positionalParameters()
                .forEach(parameter -> entries.add(
                        name + " takes argument " + parameter.index().min()));
        command.subcommands().forEach((word, below) -> noteCommand(name + " " + word, below.getCommandSpec()));
    }

    private void noteChartValues(String prefix, JsonObject rule, JsonObject schema) {
        rule.getJsonObject("properties", new JsonObject()).forEach(property -> {
            String name = prefix + property.getKey();
            JsonObject own = (JsonObject) property.getValue();
            JsonObject resolved = own.containsKey("$ref")
                    ? (JsonObject)
                            JsonPointer.from(own.getString("$ref").substring(1)).queryJson(schema)
                    : own;
            Object type = resolved.getValue("type");
            (type instanceof JsonArray types ? types : JsonArray.of(type == null ? "any" : type))
                    .forEach(each -> entries.add(name + ": " + each));
            resolved.getJsonArray("enum", new JsonArray()).forEach(choice -> entries.add(name + " may be " + choice));
            noteChartValues(name + ".", resolved, schema);
        });
    }

    /** Gives the output of the agent, which must succeed. It runs in a process of its own, since it ends its JVM. */
    private static String agent(List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "io.pingwheel.agent.Main"));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("the exit status of %s", arguments).isZero();
        return output;
    }
}
