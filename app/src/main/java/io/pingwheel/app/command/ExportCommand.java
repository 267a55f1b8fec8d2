package io.pingwheel.app.command;

import io.pingwheel.app.client.ApiFlags;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code pingwheel export}. */
@Command(
        name = "export",
        description = "Prints a project's checks, channels, maintenance "
                + "windows and status pages as YAML, without secrets.",
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true)
public final class ExportCommand implements Callable<Integer> {
    @Mixin
    private final ApiFlags server = new ApiFlags();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        Objects.requireNonNull(spec)
                .commandLine()
                .getOut()
                .printf("%s", server.client().get("export").getString("yaml"));
        return 0;
    }
}
