package io.pingwheel.control.statuspage;

import io.pingwheel.store.status.StatusPage;
import java.util.Map;
import java.util.Optional;

/**
 * What a status page is to become. If the checks or the logo are absent, they stay as they are.
 *
 * @param checks the public names by unique key, in the order of the page
 */
public record StatusPageCommand(
        StatusPage.Settings settings, Optional<Map<String, String>> checks, Optional<Logo> logo) {}
