package io.pingwheel.control.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.context.ControlContext;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;

/** The services for one test, with a clock and options of its own. A test holds it in an {@code @AutoClose} field. */
public final class TestControl implements AutoCloseable {
    public static final SiteRoot SITE = new SiteRoot("http://127.0.0.1:8000");

    private final TestClock clock = new TestClock();
    private final ControlContext context;
    private final Control control;

    /** A project, with its keys and the two kinds of caller. */
    public record TestProject(long id, Projects.NewKeys keys) {
        public static final String EMAIL = "owner@example.org";
        public static final String KEY_NAME = "API key";

        public Caller onDashboard() {
            return Caller.onDashboard(id, EMAIL);
        }

        public Caller throughApi(String... fieldsSent) {
            return new Caller(id, KEY_NAME, Caller.Via.API, List.of(fieldsSent));
        }
    }

    /** An entry of the audit log, without its number and time. */
    public record Audited(String actor, String action, String target, List<String> fields) {
        public static Audited by(Caller caller, String action, String target) {
            return new Audited(caller.actor(), action, target, caller.fieldsSent());
        }
    }

    public TestControl() {
        this(new TestOptions());
    }

    public TestControl(TestOptions options) {
        this(TestInstallation.shared(), options);
    }

    public TestControl(TestInstallation installation, TestOptions options) {
        Context eventLoop = installation.vertx().getOrCreateContext();
        context = TestInstallation.run(
                eventLoop,
                () -> Future.succeededFuture(ControlContext.open(
                        eventLoop, installation.backend(), options.build(SITE, check -> "{}"), clock)));
        control = call(() -> Future.succeededFuture(Control.of(context)));
    }

    public TestClock clock() {
        return clock;
    }

    public ControlContext context() {
        return context;
    }

    public Control services() {
        return control;
    }

    /** Runs work on the services' event loop, and gives its result or throws its failure. */
    public <T> T call(Supplier<Future<T>> work) {
        return TestInstallation.run(context.eventLoop(), work);
    }

    /** Gives the refusal with which the work must end, whether it throws or fails. */
    public <T> Refusal refusal(Supplier<Future<T>> work) {
        Throwable failure = catchThrowable(() -> call(work));
        assertThat(failure).isInstanceOf(Refusal.class);
        return (Refusal) failure;
    }

    public <T> T withDatabase(Function<Database, Future<T>> work) {
        return call(() -> work.apply(context.database()));
    }

    /** Looks behind the services. It gives the first value in the first column that is not null. */
    public Object query(String statement, Object... arguments) {
        return withDatabase(database -> database.list(statement, row -> row.getValue(0), arguments)).stream()
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** A project named Test, without members. */
    public TestProject newProject() {
        Projects.NewKeys keys = Projects.NewKeys.random();
        return new TestProject(withDatabase(database -> Projects.create(database, "Test", keys)), keys);
    }

    /** An account with an address of its own, and without a password or a project. */
    public User newAccount() {
        String email = "user-" + UUID.randomUUID() + "@example.org";
        return withDatabase(database -> Users.create(database, email, null, ZoneId.of("UTC")))
                .orElseThrow();
    }

    public User newMember(TestProject project, MemberRole role) {
        User user = newAccount();
        withDatabase(database -> Members.put(database, project.id(), user.id(), role));
        return user;
    }

    /** Oldest first. */
    public List<Audited> auditLog(long projectId) {
        List<Audited> log = new ArrayList<>();
        withDatabase(database -> AuditLog.before(database, projectId, Long.MAX_VALUE, AuditLog.ENTRIES_MAX))
                .forEach(entry -> log.add(new Audited(entry.actor(), entry.action(), entry.target(), entry.fields())));
        Collections.reverse(log);
        return log;
    }

    @Override
    public void close() {
        call(() -> {
            context.close();
            return Future.succeededFuture();
        });
    }
}
