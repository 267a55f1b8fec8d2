package io.pingwheel.agent.format;

import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.output.CommandOutput;
import io.pingwheel.agent.output.FailuresOnly;
import io.pingwheel.agent.output.InfluxOutput;
import io.pingwheel.agent.output.LogOutput;
import io.pingwheel.agent.output.Slack;
import io.pingwheel.agent.output.SlackOutput;
import io.pingwheel.agent.probe.Command;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.Template;
import io.pingwheel.core.config.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The {@code outputs} tables of Chaperone's own settings. */
final class ChaperoneOutputs {
    private static final String FAILURES_ONLY = "onlyWriteFailures";

    private ChaperoneOutputs() {}

    static void read(Node.Mapping outputs, Path folder, Map<String, String> environment, Findings findings) {
        outputs.allow(Set.of("stdout", "log", "influxdb", "slack", "command"))
                .values()
                .forEach((kind, node) -> {
                    Node.Mapping table = node.mapping();
                    Output output =
                            switch (kind) {
                                case "influxdb" ->
                                    influx(
                                            table.allow(Set.of("db", "uri", "defaultTags", FAILURES_ONLY)),
                                            EnvFile.of(environment));
                                case "slack" ->
                                    new SlackOutput(new Slack(
                                            table.allow(Set.of("webhook", FAILURES_ONLY))
                                                    .require("webhook")
                                                    .as(Url::parse),
                                            ""));
                                case "command" ->
                                    command(table.allow(Set.of("command", "workingDirectory", FAILURES_ONLY)), folder);
                                default -> log(table.allow(Set.of("destination", "format", FAILURES_ONLY)));
                            };
                    findings.add(
                            table.find(FAILURES_ONLY).map(Node::truth).orElse(false)
                                    ? new FailuresOnly(output)
                                    : output);
                });
    }

    private static Output log(Node.Mapping table) {
        LogOutput.Format format = table.find("format")
                .map(node -> switch (node.text().toLowerCase(Locale.ROOT)) {
                    case "pretty" -> LogOutput.Format.PRETTY;
                    case "logstash" -> LogOutput.Format.LOGSTASH;
                    default -> throw node.mustBe("pretty or logstash");
                })
                .orElse(LogOutput.Format.PRETTY);
        return new LogOutput(
                table.find("destination")
                        .filter(node -> !node.text().equals("stdout"))
                        .map(node -> node.as(Path::of)),
                format);
    }

    private static Output influx(Node.Mapping table, Node.Mapping environment) {
        Url server = environment
                .find("CHAPERONE_OUTPUTS_INFLUXDB_URI")
                .orElseGet(() -> table.require("uri"))
                .as(Url::parse);
        String database = environment
                .find("CHAPERONE_OUTPUTS_INFLUXDB_DB")
                .orElseGet(() -> table.require("db"))
                .text();
        String creation = "CREATE DATABASE \"" + database.replaceAll("[\"\\\\]", "\\\\$0") + "\"";
        return new InfluxOutput(
                server.below("write").withParameter("db", database).withParameter("precision", "ms"),
                Optional.of(server.below("query").withParameter("q", creation)),
                Map.of(),
                table.find("defaultTags").map(node -> node.mapping().texts()).orElse(Map.of()));
    }

    private static Output command(Node.Mapping table, Path folder) {
        Path workingFolder =
                table.find("workingDirectory").map(node -> node.as(Path::of)).orElse(folder);
        return new CommandOutput(Command.shell(
                List.of("bash"), Template.receiving(table.require("command").text()), workingFolder));
    }
}
