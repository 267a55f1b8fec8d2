package io.pingwheel.ingest.smtp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetSocket;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The connection closes its socket through Vert.x's internals, so this fails if an upgrade changes what that does. */
class SmtpConnectionTest {
    private final Vertx vertx = Vertx.vertx();

    @AfterEach
    void stop() {
        vertx.close().await();
    }

    @Test
    void serverHangsUpAfterItsFarewellThoughTheClientStays() throws IOException {
        NetServer server = vertx.createNetServer()
                .connectHandler(this::converse)
                .listen(0, "127.0.0.1")
                .await();

        try (Socket client = new Socket("127.0.0.1", server.actualPort())) {
            client.setSoTimeout(30_000);
            client.getOutputStream().write("QUIT\r\n".getBytes(US_ASCII));

            assertThat(new String(client.getInputStream().readAllBytes(), US_ASCII).lines())
                    .extracting(line -> line.substring(0, 3))
                    .containsExactly("220", "221");
        }
    }

    /** No mail is sent, so there is nowhere to deliver it. */
    private void converse(NetSocket socket) {
        SmtpSession session = new SmtpSession(
                "localhost", false, new Budget(Conversation.MEMORY_BYTES), SmtpConnection.nowMs(), refused -> {});
        new SmtpConnection(vertx, socket, session, null, ended -> {}).start();
    }
}
