package io.pingwheel.app.command;

import io.pingwheel.app.client.ApiClient;
import io.pingwheel.app.client.InputFile;
import io.pingwheel.app.process.StartException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that works on one project, through the API. */
abstract class ApiCommand extends Subcommand {
    @Option(
            names = {"--url", "--site-root"},
            paramLabel = "URL",
            description = "The server. Or PINGWHEEL_URL or PINGWHEEL_SITE_ROOT. Default: http://localhost:8000")
    private @Nullable String url;

    @Option(
            names = "--api-key",
            paramLabel = "KEY",
            description = "The project's API key. Or PINGWHEEL_API_KEY or PINGWHEEL_API_KEY_FILE.")
    private @Nullable String key;

    ApiClient client() {
        String site = Optional.ofNullable(url)
                .or(() -> variable("URL"))
                .or(() -> variable("SITE_ROOT"))
                .orElse("http://localhost:" + variable("HTTP_PORT").orElse("8000"));
        return ApiClient.of(
                site,
                Optional.ofNullable(key)
                        .or(() -> variable("API_KEY"))
                        .or(() -> variable("API_KEY_FILE").map(InputFile::read))
                        .orElseThrow(() ->
                                new StartException("give the project's API key as --api-key or PINGWHEEL_API_KEY")));
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv("PINGWHEEL_" + name)).filter(value -> !value.isBlank());
    }
}
