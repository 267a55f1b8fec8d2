package io.pingwheel.control.context;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.notifier.channel.NotifierOptions;
import java.util.Optional;

/** What the operator has set. */
public record ControlOptions(
        NotifierOptions notifier,
        Optional<String> metricsKey,
        Optional<String> operatorKey,
        String badgeLabel,
        AccountOptions accounts,
        String emailDomain) {
    public SiteRoot site() {
        return notifier.site();
    }
}
