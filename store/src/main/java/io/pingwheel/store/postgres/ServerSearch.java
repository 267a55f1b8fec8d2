package io.pingwheel.store.postgres;

import io.pingwheel.store.FailureLog;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One search among a URL's hosts, and among the addresses of each, for a server of the wanted kind. It blocks.
 *
 * <p>They are tried in order, but one that stays silent holds up the next for only a second. While any is silent, all are
 * resolved and tried again, since a name or a proxy may lead elsewhere by then.
 */
final class ServerSearch {
    static final Executor THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "postgres-search");
        thread.setDaemon(true);
        return thread;
    });

    static final String READ_ONLY_STATE = "25006";

    private static final String UNREACHABLE_STATE = "08001";
    private static final Duration HEAD_START = Duration.ofSeconds(1);
    private static final Duration TRY_AGAIN_AFTER = Duration.ofSeconds(3);

    private final Login login;
    private final Wanted wanted;
    private final List<DatabaseHost> hosts;
    private final Consumer<FoundServer> onPassedOver;
    private final Deque<Supplier<Outcome>> untried = new ArrayDeque<>();
    private final BlockingQueue<Outcome> outcomes = new LinkedBlockingQueue<>();
    private final Map<DatabaseHost, SQLException> failures = new LinkedHashMap<>();
    private int underWay;
    private @Nullable JdbcSession secondBest;
    private boolean over;

    /** The kinds of server that a search can be for. */
    enum Wanted {
        PRIMARY,
        PRIMARY_FIRST,
        ANY,
        STANDBY_FIRST,
        STANDBY;

        boolean prefersWritable() {
            return this != STANDBY_FIRST && this != STANDBY;
        }

        private boolean isMetBy(FoundServer server) {
            return this == ANY || server.writable() == prefersWritable();
        }
    }

    private sealed interface Outcome {}

    private record Resolved(DatabaseHost host, List<SocketAddress> addresses) implements Outcome {}

    private record Connected(JdbcSession session) implements Outcome {}

    private record Failed(DatabaseHost host, SQLException cause) implements Outcome {}

    /** The handler is told at once of each server that answers and is not of the wanted kind. */
    ServerSearch(Login login, Wanted wanted, List<DatabaseHost> hosts, Consumer<FoundServer> onPassedOver) {
        this.login = login;
        this.wanted = wanted;
        this.hosts = hosts;
        this.onPassedOver = onPassedOver;
        hosts.forEach(host -> failures.put(host, new SQLException("no answer in time", UNREACHABLE_STATE)));
    }

    /** The caller closes the session. A failure names the cause for each host. */
    JdbcSession run() throws SQLException {
        try {
            JdbcSession best = findBest();
            if (best == null) {
                best = secondBest;
                secondBest = null;
            }
            if (best == null) {
                throw failure();
            }
            return best;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SQLException("the thread was interrupted", UNREACHABLE_STATE);
        } finally {
            end();
        }
    }

    private @Nullable JdbcSession findBest() throws InterruptedException {
        long roundNanos = System.nanoTime();
        // Each host gets its whole time, though it may start later than the first.
        long endNanos = roundNanos
                + login.connectTimeMax()
                        .plus(HEAD_START.multipliedBy(hosts.size() - 1L))
                        .toNanos();
        beginRound();
        while ((underWay > 0 || !untried.isEmpty()) && endNanos - System.nanoTime() > 0) {
            if (untried.isEmpty() && System.nanoTime() - roundNanos >= TRY_AGAIN_AFTER.toNanos()) {
                roundNanos = System.nanoTime();
                beginRound();
            }
            if (!untried.isEmpty()) {
                Supplier<Outcome> step = untried.removeFirst();
                underWay++;
                THREADS.execute(() -> report(step.get()));
            }
            Outcome outcome = outcomes.poll(HEAD_START.toMillis(), TimeUnit.MILLISECONDS);
            if (outcome instanceof Connected connected
                    && wanted.isMetBy(connected.session().server())) {
                return connected.session();
            }
            if (outcome != null) {
                underWay--;
                note(outcome);
            }
        }
        return null;
    }

    private void beginRound() {
        hosts.forEach(host -> untried.addLast(() -> resolve(host)));
    }

    private void note(Outcome outcome) {
        if (outcome instanceof Resolved resolved) {
            for (int i = resolved.addresses().size() - 1; i >= 0; i--) {
                SocketAddress address = resolved.addresses().get(i);
                untried.addFirst(() -> connect(resolved.host(), address));
            }
        } else if (outcome instanceof Connected connected) {
            passOver(connected.session());
        } else if (outcome instanceof Failed failed) {
            noteFailure(failed.host(), failed.cause());
        }
    }

    private void passOver(JdbcSession session) {
        FoundServer server = session.server();
        onPassedOver.accept(server);
        if (secondBest == null && (wanted == Wanted.PRIMARY_FIRST || wanted == Wanted.STANDBY_FIRST)) {
            secondBest = session;
            return;
        }
        session.close();
        noteFailure(
                server.host(),
                new SQLException(
                        server.writable() ? "the server is no standby" : FoundServer.READ_ONLY, READ_ONLY_STATE));
    }

    /** An error that one address answered with is more useful than the news that another address is unreachable. */
    private void noteFailure(DatabaseHost host, SQLException cause) {
        failures.merge(
                host, cause, (earlier, later) -> UNREACHABLE_STATE.equals(earlier.getSQLState()) ? later : earlier);
    }

    private Outcome resolve(DatabaseHost host) {
        try {
            return new Resolved(host, host.resolve());
        } catch (UnknownHostException e) {
            return new Failed(
                    host, new SQLException("the name " + host.name() + " cannot be resolved", UNREACHABLE_STATE));
        }
    }

    private Outcome connect(DatabaseHost host, SocketAddress address) {
        try {
            return new Connected(JdbcSession.open(login, host, address));
        } catch (SQLException e) {
            return new Failed(host, e);
        } catch (RuntimeException e) {
            return new Failed(host, new SQLException(e));
        }
    }

    private synchronized void report(Outcome outcome) {
        if (!over) {
            outcomes.add(outcome);
        } else if (outcome instanceof Connected late) {
            late.session().close();
        }
    }

    private synchronized void end() {
        over = true;
        outcomes.forEach(this::report);
        if (secondBest != null) {
            secondBest.close();
        }
    }

    /** Waiting does not help if any host refused the login, so the failure of all is a refusal then. */
    private SQLException failure() {
        if (failures.size() == 1) {
            return failures.values().iterator().next();
        }
        String causes = failures.entrySet().stream()
                .map(failure -> failure.getKey() + ": " + FailureLog.describe(failure.getValue()))
                .collect(Collectors.joining("; "));
        if (!failures.values().stream().allMatch(Migrations::isAway)) {
            return new SQLException(causes);
        }
        boolean standby = failures.values().stream().anyMatch(Migrations::isReadOnly);
        return new SQLException(causes, standby ? READ_ONLY_STATE : UNREACHABLE_STATE);
    }
}
