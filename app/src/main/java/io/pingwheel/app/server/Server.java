package io.pingwheel.app.server;

import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.pingwheel.app.databases.DatabaseSetup;
import io.pingwheel.app.health.DiagnosisWatch;
import io.pingwheel.app.health.ProcessHealthSigns;
import io.pingwheel.app.health.SelfCheck;
import io.pingwheel.app.health.Watchdog;
import io.pingwheel.app.http.GuardedTransport;
import io.pingwheel.app.http.RequestPace;
import io.pingwheel.app.http.ServerOptions;
import io.pingwheel.app.process.Closers;
import io.pingwheel.app.process.EventLoops;
import io.pingwheel.app.settings.Role;
import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.settings.Settings;
import io.pingwheel.evaluator.EvaluatorVerticle;
import io.pingwheel.evaluator.monitor.PollerVerticle;
import io.pingwheel.ingest.Admission;
import io.pingwheel.ingest.Intake;
import io.pingwheel.ingest.directory.Directory;
import io.pingwheel.ingest.directory.DirectoryVerticle;
import io.pingwheel.ingest.smtp.SmtpVerticle;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.notifier.delivery.NotifierVerticle;
import io.pingwheel.notifier.delivery.OutboxTrimmerVerticle;
import io.pingwheel.store.ProcessMeters;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.backend.ClockVerticle;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.health.LatestDiagnosis;
import io.vertx.core.Context;
import io.vertx.core.Deployable;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One Pingwheel process. Its roles start from the end of the pipeline and stop from the beginning, so that each has
 * the next one to drain into.
 */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger("io.pingwheel.Pingwheel");

    /** Half of the cores take requests. The rest are for the evaluator, the notifier and any embedded databases. */
    private static final int FRONT_LOOPS = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    /** An evaluator beside ingest ticks for each deadline. One in another process has to wait for the next pulse. */
    private static final Duration PULSE_SLOW = Duration.ofSeconds(1);

    private static final Duration PULSE_QUICK = Duration.ofMillis(200);
    private static final Duration STOP_TIME_MAX = Duration.ofSeconds(20);

    private final Settings settings;
    private final Closers closers = new Closers();
    private final AtomicBoolean ready = new AtomicBoolean();
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile Runnable onConnectionRefused = () -> {};

    public Server(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns when the server is ready. If it throws, nothing is left running.
     *
     * @param console gets the text for the person who started it
     */
    public synchronized void start(Consumer<String> console) {
        try {
            DatabaseSetup servers = DatabaseSetup.start(settings.storage(), closers, this::requireFreePorts);
            Vertx vertx = newVertx(FRONT_LOOPS);
            DatabaseSetup.Connected connected;
            StartupWait startupWait = new StartupWait(vertx, settings, closing);
            try (startupWait) {
                connected = startupWait.repeat(
                        () -> servers.connect(vertx, settings.storage().shardCount()));
            }
            Admission admission = deployRoles(vertx, connected, servers.secrets(), startupWait);
            // Last, since generated keys are shown once: a start that fails must not have used them up.
            String banner = servers.withDatabase(vertx, database -> StartupBanner.prepare(database, settings));
            ready.set(true);
            if (settings.has(Role.INGEST)) {
                admission.firstPulse().await();
            }
            LOG.debug("Native transport: {}", vertx.isNativeTransportEnabled());
            console.accept(banner);
        } catch (RuntimeException e) {
            closers.close();
            throw e;
        }
    }

    /** Stops taking pings, applies those that were taken, and stops the embedded databases. */
    @Override
    public void close() {
        closing.countDown(); // A start that is waiting for a database holds the lock until it sees this.
        stop();
    }

    private synchronized void stop() {
        boolean wasReady = ready.getAndSet(false);
        if (wasReady) {
            LOG.info("Stopping");
        }
        closers.close();
        if (wasReady) {
            LOG.info("Stopped");
        }
    }

    /**
     * Vert.x deals out its event loops in turn, to verticles and connections alike, so that two busy roles may end up on
     * one. With an instance for each, they cannot.
     */
    private Vertx newVertx(int eventLoops) {
        Vertx vertx = Vertx.builder()
                .withTransport(new GuardedTransport(
                        settings.network().httpPort(),
                        ServerOptions.CONNECTIONS_MAX,
                        RequestPace.DEFAULT,
                        () -> onConnectionRefused.run()))
                .with(EventLoops.options(eventLoops))
                .build();
        closers.onClose(() -> vertx.close().await(STOP_TIME_MAX));
        return vertx;
    }

    private void requireFreePorts() {
        Settings.Network network = settings.network();
        Ports.requireFree(network.host(), network.httpPort(), Setting.HTTP_PORT);
        if (settings.has(Role.INGEST)) {
            if (network.smtpPort() == network.httpPort()) {
                throw Setting.SMTP_PORT.problem("port " + network.smtpPort() + " is the HTTP port; choose another");
            }
            Ports.requireFree(network.host(), network.smtpPort(), Setting.SMTP_PORT);
        }
    }

    private Admission deployRoles(
            Vertx vertx, DatabaseSetup.Connected connected, SecretBox secrets, StartupWait startupWait) {
        Backend backend = connected.backend();
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        new JvmMemoryMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
        new ProcessMeters(registry).shareIn(vertx);
        Directory directory = new Directory();
        SchemaWatch schemaWatch = new SchemaWatch(backend, connected.compatibility());
        Supplier<Optional<String>> whyUnready = () -> whyUnready(schemaWatch);
        BooleanSupplier isReady = () -> whyUnready.get().isEmpty();
        Admission admission = new Admission(
                new Admission.Options(
                        settings.limits().backlogBytes(),
                        settings.limits().pingsPerMinute(),
                        settings.has(Role.EVALUATOR) ? PULSE_SLOW : PULSE_QUICK),
                backend.installation(),
                Server::monotonicMs,
                isReady);
        Function<Context, Intake> intakes = Intake.instances(backend, directory, admission, registry);
        NotifierOptions notifier = settings.notifierOptions(secrets);
        Vertx background = newVertx(1);
        deploy(background, new ClockVerticle(backend));
        deploy(background, schemaWatch);
        Optional<NotifierVerticle> delivery = settings.has(Role.NOTIFIER)
                ? Optional.of(new NotifierVerticle(backend, notifier, registry))
                : Optional.empty();
        delivery.ifPresent(verticle -> deploy(newVertx(1), verticle));
        if (settings.has(Role.NOTIFIER) || settings.has(Role.EVALUATOR)) {
            deploy(background, new OutboxTrimmerVerticle(backend, registry));
        }
        if (settings.has(Role.EVALUATOR)) {
            PollerVerticle poller = new PollerVerticle(notifier.guard(), notifier.proxy());
            deploy(background, poller);
            deploy(newVertx(1), new EvaluatorVerticle(backend, admission::isHearing, poller, registry));
        }
        if (settings.has(Role.INGEST)) {
            startupWait.handOver(admission.refusals());
            onConnectionRefused = () -> admission.refusals().byLimit(monotonicMs());
            deploy(background, new DirectoryVerticle(backend, directory));
        }
        HttpVerticle.Shared shared = new HttpVerticle.Shared(
                settings, backend, notifier, intakes, new ServerMetricsPage(registry), whyUnready);
        deploy(vertx, FRONT_LOOPS, () -> new HttpVerticle(shared));
        if (settings.has(Role.INGEST)) {
            Settings.Network network = settings.network();
            Supplier<SmtpVerticle> smtp = SmtpVerticle.instances(
                    new SmtpVerticle.Options(network.host(), network.smtpPort(), network.emailDomain(), network.tls()),
                    intakes);
            deploy(vertx, FRONT_LOOPS, smtp::get);
            settings.selfCheckUrl()
                    .ifPresent(url ->
                            deploy(background, new SelfCheck(backend, url, settings, admission.refusals(), isReady)));
        }
        ProcessHealthSigns ownSigns = new ProcessHealthSigns(admission, delivery, backend.databaseUrl());
        deploy(background, new DiagnosisWatch(backend, ownSigns, LatestDiagnosis.of(vertx), registry));
        if (settings.has(Role.NOTIFIER)) {
            settings.watchdog()
                    .url()
                    .ifPresent(url -> deploy(background, new Watchdog(backend, url, settings, ownSigns)));
        }
        return admission;
    }

    /** Why a load balancer should send nothing here, whether or not the databases answer. Any thread may ask. */
    private Optional<String> whyUnready(SchemaWatch schemaWatch) {
        if (!ready.get()) {
            return Optional.of("starting or stopping");
        }
        // A process that only ingests can take pings whatever the schema is, and turning them away would lose them.
        return schemaWatch.refusal().filter(refusal -> !settings.roles().equals(Set.of(Role.INGEST)));
    }

    /** The clock of the event loops' schedulers, for other threads. */
    static long monotonicMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    private void deploy(Vertx vertx, Deployable verticle) {
        deploy(vertx, 1, () -> verticle);
    }

    private void deploy(Vertx vertx, int instances, Supplier<Deployable> verticle) {
        String id = vertx.deployVerticle(verticle, new DeploymentOptions().setInstances(instances))
                .await();
        closers.onClose(() -> vertx.undeploy(id).await(STOP_TIME_MAX));
    }
}
