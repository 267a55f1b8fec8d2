package io.pingwheel.notifier.kinds.email;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.core.net.UrlParts;
import io.pingwheel.notifier.channel.AbstractKind;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Mailer;
import io.pingwheel.outbound.mail.Relay;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Mails alerts through the operator's relay, or through one of the channel's own. */
public final class EmailKind extends AbstractKind {
    private static final int RECIPIENTS_MAX = 10;
    private static final Pattern RECIPIENT = Pattern.compile("(?:\"[^\"]*+\"|[^,;\\n])++");

    private static final Field TO = Field.of("to", "Recipients", new Field.Lines())
            .help("Up to ten addresses, with commas or line breaks between them.");
    private static final Field HOST = Field.of("host", "SMTP server", new Field.Host())
            .help("Leave this and the rest empty to use this installation's mail server.")
            .optional();
    private static final Field PORT = Field.of("port", "Port", new Field.Whole(1, UrlParts.PORT_MAX))
            .help("587 unless given, or 465 with tls.")
            .optional();
    private static final Field SECURITY = Field.of(
                    "security", "Security", new Field.Choice(List.of("auto", "starttls", "tls", "none")))
            .help("With auto, a password travels only over TLS; with none, it travels in the clear.")
            .orElse("auto");
    private static final Field USERNAME = Field.line("username", "User name")
            .help("For a server that needs a login.")
            .optional();
    private static final Field PASSWORD = Field.line("password", "Password")
            .help("That user's password, or an app password.")
            .optional()
            .asSecret();
    private static final Field FROM = Field.line("from", "Sender")
            .help("An address that your server may send from.")
            .optional();
    private static final Field CA_CERTIFICATE = Field.of("ca_certificate", "Trusted certificate", new Field.Lines())
            .help("In PEM, for a server whose certificate no public authority has signed.")
            .optional();

    public EmailKind() {
        super(
                "email",
                "Email",
                new Rate(5, Duration.ofSeconds(5).toMillis()),
                TO,
                HOST,
                PORT,
                SECURITY,
                USERNAME,
                PASSWORD,
                FROM,
                CA_CERTIFICATE);
    }

    @Override
    public ChannelConfig complete(ChannelConfig config) {
        int count = recipients(config).size();
        require(count >= 1 && count <= RECIPIENTS_MAX, TO, "must be 1 to " + RECIPIENTS_MAX + " addresses");
        if (config.has(HOST)) {
            require(config.has(FROM), FROM, "is required with host");
            mailbox(FROM, config.text(FROM));
            require(config.has(USERNAME) == config.has(PASSWORD), PASSWORD, "and username go together");
            require(
                    !config.has(CA_CERTIFICATE) || Relay.isPem(config.text(CA_CERTIFICATE)),
                    CA_CERTIFICATE,
                    "must be a certificate in PEM");
        } else {
            // Above all, a user must not choose the sender of mail that goes through the operator's relay.
            Stream.of(PORT, USERNAME, PASSWORD, FROM, CA_CERTIFICATE)
                    .forEach(field -> require(!config.has(field), field, "is only for a channel with its own host"));
        }
        return config;
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        if (config.has(HOST)) {
            Mailer own = Mailer.guarded(context.vertx(), relay(config), context.resolver());
            return new EmailSender(own, recipients(config));
        }
        return context.options()
                .mail()
                .<Sender>map(relay -> new EmailSender(Mailer.trusted(context.vertx(), relay), recipients(config)))
                .orElse(message -> Future.succeededFuture(
                        new Outcome.Retry("no mail server: set PINGWHEEL_MAIL_URL, or give the channel a host")));
    }

    private static Relay relay(ChannelConfig config) {
        Relay.Security chosen = Relay.Security.valueOf(config.text(SECURITY).toUpperCase(Locale.ROOT));
        int port = config.has(PORT) ? (int) config.number(PORT) : chosen.defaultPort();
        return new Relay(
                config.text(HOST).replaceAll("[\\[\\]]", ""),
                port,
                chosen == Relay.Security.AUTO && port == Relay.Security.TLS.defaultPort() ? Relay.Security.TLS : chosen,
                config.text(USERNAME),
                config.text(PASSWORD),
                config.text(CA_CERTIFICATE),
                mailbox(FROM, config.text(FROM)));
    }

    private static List<String> recipients(ChannelConfig config) {
        return RECIPIENT
                .matcher(config.text(TO))
                .results()
                .map(match -> match.group().strip())
                .flatMap(entry -> entry.contains("<") ? Stream.of(entry) : Arrays.stream(entry.split("\\s+")))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> mailbox(TO, entry).address())
                .distinct()
                .toList();
    }

    private static Mailbox mailbox(Field field, String text) {
        try {
            return Mailbox.parse(text);
        } catch (IllegalArgumentException e) {
            throw new InvalidConfigException(field.name(), "has something that is not a mail address");
        }
    }

    private static void require(boolean holds, Field field, String problem) {
        if (!holds) {
            throw new InvalidConfigException(field.name(), problem);
        }
    }
}
