package io.pingwheel.outbound.mail;

import io.pingwheel.outbound.GuardedResolver;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.StartTLSOptions;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Sends mail through one relay, on a connection of its own each time, so there is nothing to close. */
public final class Mailer {
    private static final int CONNECT_TIMEOUT_MS = 5000;
    private static final Duration SEND_TIME_MAX = Duration.ofSeconds(15);

    private final Vertx vertx;
    private final Relay relay;
    private final Supplier<Future<List<SocketAddress>>> servers;

    private Mailer(Vertx vertx, Relay relay, Supplier<Future<List<SocketAddress>>> servers) {
        this.vertx = vertx;
        this.relay = relay;
        this.servers = servers;
    }

    /** For the operator's relay, which may be at any address. */
    public static Mailer trusted(Vertx vertx, Relay relay) {
        List<SocketAddress> byName = List.of(SocketAddress.inetSocketAddress(relay.port(), relay.host()));
        return new Mailer(vertx, relay, () -> Future.succeededFuture(byName));
    }

    /** For a user's relay. It connects only to addresses that the guard has allowed. */
    public static Mailer guarded(Vertx vertx, Relay relay, GuardedResolver resolver) {
        return new Mailer(vertx, relay, () -> resolver.resolve(relay.host())
                .map(addresses ->
                        addresses.stream().map(address -> named(relay, address)).toList()));
    }

    /** Tries once. A refusal fails the future with the client's {@code SMTPException}. */
    public Future<Void> send(Mail mail) {
        return servers.get().compose(addresses -> {
            // Each gets settings of its own, for the mail client clears a name check that it finds in them.
            NetClient connections = vertx.createNetClient(config());
            MailClient client = MailClient.create(PinnedVertx.of(vertx, connections, addresses), config());
            return client.sendMail(mail.toMessage(relay.from()))
                    .timeout(SEND_TIME_MAX)
                    .andThen(result -> {
                        // The mail client's own close waits for a relay that hangs.
                        client.close();
                        connections.close();
                    })
                    .mapEmpty();
        });
    }

    private MailConfig config() {
        boolean login = !relay.username().isEmpty();
        MailConfig config = new MailConfig()
                .setHostname(relay.host())
                .setPort(relay.port())
                .setSsl(relay.security() == Relay.Security.TLS)
                .setStarttls(
                        switch (relay.security()) {
                            case TLS, NONE -> StartTLSOptions.DISABLED;
                            case STARTTLS -> StartTLSOptions.REQUIRED;
                            case AUTO -> login ? StartTLSOptions.REQUIRED : StartTLSOptions.OPTIONAL;
                        })
                .setHostnameVerificationAlgorithm("HTTPS")
                .setConnectTimeout(CONNECT_TIMEOUT_MS)
                .setOwnHostname(relay.from().domain())
                .setUserAgent("Pingwheel")
                .setPipelining(false)
                .setKeepAlive(false);
        if (login) {
            // Left to itself the client also offers the password as an OAuth token, which counts as a failed login.
            config.setLogin(LoginOption.REQUIRED)
                    .setAuthMethods("PLAIN LOGIN CRAM-MD5")
                    .setUsername(relay.username())
                    .setPassword(relay.password());
        }
        if (!relay.trustedPem().isEmpty()) {
            config.setTrustOptions(new PemTrustOptions().addCertValue(Buffer.buffer(relay.trustedPem())));
        }
        return config;
    }

    /** An address that needs no lookup, but carries the name that the certificate must have. */
    private static SocketAddress named(Relay relay, InetAddress address) {
        try {
            return SocketAddress.inetSocketAddress(
                    new InetSocketAddress(InetAddress.getByAddress(relay.host(), address.getAddress()), relay.port()));
        } catch (UnknownHostException e) {
            throw new IllegalStateException("an address has 4 or 16 bytes", e);
        }
    }
}
