package io.pingwheel.web.support;

import io.micrometer.core.instrument.MeterRegistry;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.control.support.TestInstallation;
import io.pingwheel.control.support.TestOptions;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.ingest.Admission;
import io.pingwheel.ingest.Intake;
import io.pingwheel.ingest.directory.Directory;
import io.pingwheel.ingest.directory.DirectoryVerticle;
import io.pingwheel.notifier.delivery.NotifierVerticle;
import io.pingwheel.notifier.delivery.OutboxTrimmerVerticle;
import io.pingwheel.store.ProcessMeters;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.backend.Backend;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.project.Projects;
import io.pingwheel.web.WebRole;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** The web role on a real port, with ingest, an evaluator and a notifier behind it, on real databases of its own. */
public final class TestSite implements RunningSite, AutoCloseable {
    private static final Admission.Options ADMISSION = new Admission.Options(1L << 30, 0, Duration.ofSeconds(1));

    private static TestSite shared;

    private final TestInstallation installation = new TestInstallation();
    private final Projects.NewKeys firstKeys = Projects.NewKeys.random();
    private final Function<Context, Intake> intakes;
    private final SiteVerticle front;

    /** Another web role of the same installation. */
    public record Replica(Client client, Runnable stop) implements AutoCloseable {
        @Override
        public void close() {
            stop.run();
        }
    }

    private TestSite(TestOptions options) {
        Backend backend = backend();
        MeterRegistry registry = installation.registry();
        Directory directory = new Directory();
        Admission admission = new Admission(
                ADMISSION, backend.installation(), () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()), () -> true);
        intakes = Intake.instances(backend, directory, admission, registry);
        front = new SiteVerticle(backend, intakes, address -> build(options, address));
        new ProcessMeters(registry).shareIn(installation.vertx());
        withDatabase(database -> Projects.bootstrap(database, "Default", firstKeys));
        installation.deploy(new OutboxTrimmerVerticle(backend, registry));
        installation.deploy(new DirectoryVerticle(backend, directory));
        installation.deploy(front);
        admission.firstPulse().await();
    }

    /** One site for all tests that need nothing special. Each works in a {@link #newProject} of its own. */
    public static synchronized TestSite shared() {
        if (shared == null) {
            shared = start();
        }
        return shared;
    }

    /** Starts a site of the test's own, which has one project and no accounts. */
    public static TestSite start() {
        return start(new TestOptions());
    }

    public static TestSite start(TestOptions options) {
        return new TestSite(options).addNotifier();
    }

    /** Starts a site on which alerts stay in the outbox. */
    public static TestSite startWithoutNotifier() {
        return new TestSite(new TestOptions());
    }

    public TestSite addNotifier() {
        installation.deploy(new NotifierVerticle(backend(), front.options().notifier(), installation.registry()));
        return this;
    }

    /** Starts another web role, with the same site root and a port of its own. */
    public Replica replica(TestOptions options) {
        return replica(options, backend());
    }

    /** Starts a replica that reaches PostgreSQL by another URL, such as a proxy's. */
    public Replica replicaThrough(String databaseUrl) {
        return replica(
                new TestOptions(),
                new Backend(
                        DatabaseUrl.parse(databaseUrl),
                        backend().redisUrl(),
                        backend().installation()));
    }

    /** The path of a new link that creates the first account. */
    public String setupPath() {
        return "/setup/"
                + withDatabase(sql -> LinkTokens.issue(sql, LinkTokens.Purpose.SETUP, "", Duration.ofHours(1)));
    }

    public TestDatabases databases() {
        return installation.databases();
    }

    @Override
    public Client client() {
        return new Client(front.url(), firstKeys.readWrite());
    }

    @Override
    public Backend backend() {
        return installation.backend();
    }

    @Override
    public <T> T withDatabase(Function<Database, Future<T>> work) {
        return installation.withDatabase(work);
    }

    @Override
    public void close() {
        installation.close();
    }

    static ControlOptions build(TestOptions options, SiteRoot site) {
        return options.build(site, check -> WebRole.checkJson(site, check, System.currentTimeMillis()));
    }

    private Replica replica(TestOptions options, Backend backend) {
        SiteVerticle replica = new SiteVerticle(
                backend, intakes, address -> build(options, front.options().site()));
        String id = installation.vertx().deployVerticle(replica).await();
        return new Replica(
                new Client(replica.url(), firstKeys.readWrite()),
                () -> installation.vertx().undeploy(id).await());
    }
}
