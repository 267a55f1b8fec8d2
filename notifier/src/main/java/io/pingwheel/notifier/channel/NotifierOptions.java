package io.pingwheel.notifier.channel;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.outbound.mail.Relay;
import io.pingwheel.store.channel.SecretBox;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the operator has set for deliveries.
 *
 * @param mail the relay for email channels that name none
 * @param checkJson writes a check as version 3 of the API does, for webhooks' {@code $JSON}
 */
public record NotifierOptions(
        SiteRoot site,
        SecretBox secrets,
        AddressGuard guard,
        Optional<HttpUrl> proxy,
        Optional<Relay> mail,
        Function<Check, String> checkJson) {}
