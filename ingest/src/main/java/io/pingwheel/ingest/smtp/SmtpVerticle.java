package io.pingwheel.ingest.smtp;

import io.pingwheel.ingest.Intake;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.PemKeyCertOptions;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The SMTP server on one event loop. */
public final class SmtpVerticle extends VerticleBase {
    private static final Duration DRAIN_TIME_MAX = Duration.ofSeconds(6);
    private static final long SWEEP_INTERVAL_MS = 1000;

    /** Having few threads bounds the memory for decoding, and having two lets small messages overtake a large one. */
    private static final int READER_THREADS = 2;

    private final Options options;
    private final Function<Context, Intake> intakes;
    private final Budget connectionSlots;
    private final Budget memory;
    private final Set<SmtpConnection> connections = new HashSet<>();
    private Intake intake;
    private MailPings mailPings;
    private NetServer server;

    /**
     * Where to listen.
     *
     * @param domain of the checks' addresses
     * @param tls the certificate for STARTTLS
     */
    public record Options(String host, int port, String domain, Optional<PemKeyCertOptions> tls) {}

    private SmtpVerticle(Options options, Function<Context, Intake> intakes, Budget connectionSlots, Budget memory) {
        this.options = options;
        this.intakes = intakes;
        this.connectionSlots = connectionSlots;
        this.memory = memory;
    }

    /** Makes instances that share one limit on connections and one on memory. */
    public static Supplier<SmtpVerticle> instances(Options options, Function<Context, Intake> intakes) {
        Budget connectionSlots = new Budget(SmtpLimits.CONNECTIONS_MAX);
        Budget memory = new Budget(SmtpLimits.heldBytesMax());
        return () -> new SmtpVerticle(options, intakes, connectionSlots, memory);
    }

    @Override
    public Future<?> start() {
        intake = intakes.apply(context);
        mailPings = new MailPings(intake, vertx.createSharedWorkerExecutor("mail-reader", READER_THREADS));
        vertx.setPeriodic(SWEEP_INTERVAL_MS, timer -> {
            long nowMs = SmtpConnection.nowMs();
            List.copyOf(connections).forEach(connection -> connection.closeIfOverdue(nowMs));
        });
        NetServerOptions serverOptions = new NetServerOptions().setAcceptBacklog(SmtpLimits.CONNECTIONS_MAX);
        options.tls().ifPresent(serverOptions::setKeyCertOptions);
        server = vertx.createNetServer(serverOptions)
                .exceptionHandler(clientFault -> {})
                .connectHandler(this::accept);
        return server.listen(options.port(), options.host());
    }

    /** Messages in progress get their answers first. */
    @Override
    public Future<?> stop() {
        return server.shutdown(DRAIN_TIME_MAX).eventually(intake::close);
    }

    private void accept(NetSocket socket) {
        if (!connectionSlots.take(1)) {
            mailPings.refused(List.of());
            socket.exceptionHandler(clientFault -> {}).end(Buffer.buffer(SmtpReply.TOO_MANY_CONNECTIONS.line()));
            return;
        }
        SmtpSession session = new SmtpSession(
                options.domain(), options.tls().isPresent(), memory, SmtpConnection.nowMs(), mailPings::refused);
        SmtpConnection connection = new SmtpConnection(vertx, socket, session, mailPings, ended -> {
            connections.remove(ended);
            connectionSlots.giveBack(1);
        });
        connections.add(connection);
        connection.start();
    }
}
