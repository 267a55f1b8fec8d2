package io.pingwheel.app.settings;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A picocli mixin that gives a command one flag per setting. */
public final class SettingFlags {
    private final Map<Setting, OptionSpec> options = new EnumMap<>(Setting.class);

    /** Called by picocli. */
    @Spec
    public void addTo(CommandSpec command) {
        for (Setting setting : Setting.values()) {
            String fallback = setting.fallback().isEmpty() ? "" : " Default: " + setting.fallback();
            OptionSpec option = OptionSpec.builder(setting.flag())
                    .type(String.class)
                    .paramLabel("VALUE")
                    .description(setting.description() + fallback)
                    .build();
            options.put(setting, option);
            command.addOption(option);
        }
    }

    public Settings settings() {
        return Settings.read(values());
    }

    /** The flags that were given, over this process's environment. */
    public SettingValues values() {
        Map<Setting, String> flags = new EnumMap<>(Setting.class);
        options.forEach((setting, option) -> flags.put(setting, Objects.requireNonNullElse(option.getValue(), "")));
        return new SettingValues(flags, System.getenv());
    }
}
