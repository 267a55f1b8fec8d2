package io.pingwheel.agent.format;

import io.pingwheel.core.config.Node;
import io.pingwheel.core.config.Yaml;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells each file's format by its name and content, and hands it to that format's reader. */
public final class Formats {
    private static final Pattern VARIABLES = Pattern.compile("(?m)^\\h*(export\\h+)?(CHECK|PING)_URL_\\d+\\h*=");
    private static final Pattern TOML = Pattern.compile("(?m)^(\\[[a-z.]+]|\\w+\\h*=)");

    private final Findings findings = new Findings();
    private final Defaults defaults;
    private final Map<String, String> environment;
    private final SpockReader spock;
    private boolean hasApgarScripts;
    private boolean hasVariables;

    private Formats(Defaults defaults, Map<String, String> environment) {
        this.defaults = defaults;
        this.environment = environment;
        this.spock = new SpockReader(defaults, findings);
    }

    /** Throws {@link ConfigException} for the first mistake. */
    public static Setup read(List<ProbeFile> sources, Defaults defaults, Map<String, String> environment) {
        Formats formats = new Formats(defaults, environment);
        sources.forEach(formats::read);
        formats.spock.finish();
        if (!formats.hasVariables) {
            new MiddlewareReader(defaults, formats.findings).read(EnvFile.of(environment));
        }
        return formats.findings.setup(formats.hasApgarScripts);
    }

    private void read(ProbeFile source) {
        if (ApgarReader.isScript(source)) {
            hasApgarScripts = true;
            ApgarReader.read(source, defaults, findings);
            return;
        }
        String name = source.name().toLowerCase(Locale.ROOT);
        String text = source.text();
        if (name.matches(".*\\.ya?ml")) {
            readYaml(source, text);
        } else if (name.matches("(.*\\.)?envs?") || VARIABLES.matcher(text).find()) {
            // A file that was only found in a folder may hold another program's variables.
            if (source.file().equals(source.root()) || VARIABLES.matcher(text).find()) {
                hasVariables = true;
                new MiddlewareReader(defaults, findings).read(EnvFile.parse(text, source.place(), environment));
            }
        } else if (name.endsWith(".toml") || TOML.matcher(text).find()) {
            readToml(source, Toml.parse(text, source.place()));
        } else {
            readYaml(source, text);
        }
    }

    private void readToml(ProbeFile source, Node.Mapping file) {
        for (String key : List.of("webserver", "apiServerPort")) {
            file.find(key)
                    .ifPresent(
                            port -> findings.warn(port.place(), key + " is not used; give --listen HOST:PORT instead"));
        }
        if (file.values().containsKey("outputs")) {
            ChaperoneOutputs.read(file.require("outputs").mapping(), source.folder(), environment, findings);
        } else if (!Set.of("webserver", "apiServerPort")
                .containsAll(file.values().keySet())) {
            ChaperoneReader.read(file, source.folder(), defaults, findings);
        }
    }

    private void readYaml(ProbeFile source, String text) {
        if (ProbeFile.nameOf(source.folder()).equals("channels")
                || source.name().matches("channels(\\..*)?")) {
            spock.addChannels(text, source);
            return;
        }
        Node file = Yaml.parse(text, source.place());
        if (AgentYamlReader.recognises(file)) {
            new AgentYamlReader(source.folder(), defaults, environment, findings).read(file.mapping());
        } else if (ElbReader.recognises(file)) {
            ElbReader.read(file, defaults, findings);
        } else {
            spock.addChecks(file.mapping());
        }
    }
}
