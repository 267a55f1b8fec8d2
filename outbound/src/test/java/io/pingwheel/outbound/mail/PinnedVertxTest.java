package io.pingwheel.outbound.mail;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.Vertx;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The pinning depends on how the mail client opens its connections, so this fails if an upgrade changes that. */
class PinnedVertxTest {
    private static final String LOOPBACK = "127.0.0.1";

    private final Vertx vertx = Vertx.vertx();

    @AfterEach
    void stop() {
        vertx.close().await();
    }

    @Test
    void mailClientReachesTheFirstPinnedAddressThatAnswersAndNotTheConfiguredOne() throws IOException {
        // A socket that is bound and does not listen refuses every connection.
        try (Socket refusing = new Socket()) {
            refusing.bind(new InetSocketAddress(LOOPBACK, 0));
            List<SocketAddress> pinned = Stream.of(refusing.getLocalPort(), relay("pinned"), relay("spare"))
                    .map(port -> SocketAddress.inetSocketAddress(port, LOOPBACK))
                    .toList();
            MailClient client = MailClient.create(
                    PinnedVertx.of(vertx, vertx.createNetClient(), pinned),
                    new MailConfig(LOOPBACK, relay("configured")));

            assertThatThrownBy(() -> client.sendMail(
                                    new MailMessage("ann@example.org", "bob@example.org", "Hello", "Text"))
                            .await())
                    .hasMessageContaining("the pinned relay");
        }
    }

    /** Starts a relay that turns each client away in its own name, and gives its port. */
    private int relay(String name) {
        return vertx.createNetServer()
                .connectHandler(socket -> socket.write("554 This is the " + name + " relay\r\n"))
                .listen(0, LOOPBACK)
                .await()
                .actualPort();
    }
}
