package io.pingwheel.app.server;

import io.pingwheel.app.settings.Role;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.control.account.SignUpService;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.project.Access;
import io.pingwheel.store.project.Keys;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import java.util.Optional;

/** What a start prints: the address, the set-up link, the first project's keys if they are new, and a way to a first alert. */
final class StartupBanner {
    private static final String FIRST_PROJECT = "Default";

    private StartupBanner() {}

    /** Creates the first project if there is none. Keys that the operator chose are not printed. */
    static Future<String> prepare(Database database, Settings settings) {
        Settings.Bootstrap chosen = settings.bootstrap();
        Projects.NewKeys keys = new Projects.NewKeys(
                chosen.apiKey().orElseGet(() -> Keys.newApiKey(Access.READ_WRITE)),
                chosen.readKey().orElseGet(() -> Keys.newApiKey(Access.READ_ONLY)),
                chosen.pingKey().orElseGet(Keys::newPingKey));
        Future<Optional<String>> setupLink = settings.has(Role.WEB)
                ? SignUpService.setupLink(database, settings.network().site())
                : Future.succeededFuture(Optional.empty());
        return setupLink.compose(link ->
                Projects.bootstrap(database, FIRST_PROJECT, keys).map(created -> text(settings, link, keys, created)));
    }

    private static String text(Settings settings, Optional<String> setupLink, Projects.NewKeys keys, boolean created) {
        Settings.Bootstrap chosen = settings.bootstrap();
        String site = settings.network().site().url();
        StringBuilder text = new StringBuilder("\nPingwheel is ready at " + site + "\n\n");
        setupLink.ifPresent(link -> text.append("Open this link to create the first account:\n\n  " + link + "\n\n"));
        if (created) {
            text.append("The first project's keys. Save them: they are shown only now.\n\n")
                    .append(keyLine("API key", keys.readWrite(), chosen.apiKey(), Setting.BOOTSTRAP_API_KEY))
                    .append(keyLine("Read-only API key", keys.readOnly(), chosen.readKey(), Setting.BOOTSTRAP_READ_KEY))
                    .append(keyLine("Ping key", keys.ping(), chosen.pingKey(), Setting.BOOTSTRAP_PING_KEY))
                    .append('\n');
        }
        if (settings.has(Role.WEB) && settings.has(Role.INGEST)) {
            boolean keyIsShown = created && chosen.apiKey().isEmpty();
            text.append(firstAlert(site, keyIsShown ? Optional.of(keys.readWrite()) : Optional.empty()));
        }
        return text.toString();
    }

    private static String keyLine(String label, String key, Optional<String> chosen, Setting setting) {
        return "  %-19s%s\n".formatted(label, chosen.isPresent() ? "as in " + setting.variable() : key);
    }

    private static String firstAlert(String site, Optional<String> apiKey) {
        return """
                Paste these into another terminal%3$s. They create a check that expects a ping
                every 3 seconds, ping it once, and show it down. The alert appears here.

                  id=$(curl -sS %1$s/api/v3/checks/ -H "X-Api-Key: %2$s" -d '{"name": "Demo", "timeout": 3, "grace": 0}' \
                | sed 's/.*"uuid": "\\([^"]*\\)".*/\\1/')
                  curl -sS %1$s/ping/$id
                  sleep 4; curl -sS %1$s/api/v3/checks/$id -H "X-Api-Key: %2$s"

                """
                .formatted(site, apiKey.orElse("$API_KEY"), apiKey.isPresent() ? "" : ", with your key in API_KEY");
    }
}
