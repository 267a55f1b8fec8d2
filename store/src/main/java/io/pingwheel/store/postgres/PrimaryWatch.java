package io.pingwheel.store.postgres;

import io.pingwheel.store.FailureLog;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Knows which server a URL leads to, and closes the process's connections to any other.
 *
 * <p>An open connection cannot tell that the address has moved on. Its server may still answer reads, or may have
 * vanished without a word, which looks like a slow query. So while any connection is open, one thread makes a new one
 * every few seconds and asks who answers. A search that finds nobody closes nothing, since the trouble may be that of DNS
 * or of a server with no connection to spare.
 *
 * <p>Each such connection is kept until the next. If it has gone silent by then though a new one works, a proxy or a
 * route has been replaced before the same server, and the older connections are dead too. Any thread may call it.
 */
final class PrimaryWatch {
    private static final Logger LOG = LoggerFactory.getLogger(PrimaryWatch.class);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(3);

    /** During an outage, every request asks for a new search, so searches are spaced out. */
    private static final Duration LOOK_GAP_MIN = Duration.ofMillis(50);

    private static final Duration SILENCE_MAX = Duration.ofSeconds(2);

    private final Login login;
    private final ServerSearch.Wanted wanted;
    private final Set<Watched> connections = new HashSet<>();
    private final List<CompletableFuture<FoundServer>> waiting = new ArrayList<>();
    private @Nullable FoundServer latest;
    private boolean latestIsGood;
    private boolean running;
    private volatile boolean sessionsAreShared;

    /** A connection that is open or being opened. */
    interface Watched {
        /** The {@link FoundServer#startTime} of the server that it leads to. */
        String serverStartTime();

        /** Closes it without waiting for the server, and fails what is under way on it. */
        void drop(Throwable cause);
    }

    PrimaryWatch(Login login, ServerSearch.Wanted wanted) {
        this.login = login;
        this.wanted = wanted;
    }

    Login login() {
        return login;
    }

    boolean needsWritable() {
        return wanted == ServerSearch.Wanted.PRIMARY;
    }

    /** Where to connect. It fails with an {@link IOException} that names the cause. */
    synchronized CompletableFuture<FoundServer> server() {
        if (latest != null && latestIsGood) {
            return CompletableFuture.completedFuture(latest);
        }
        CompletableFuture<FoundServer> found = new CompletableFuture<>();
        waiting.add(found);
        keepRunning();
        notifyAll();
        return found;
    }

    /** Makes the next connection wait for a new search, as after a failure to connect. */
    synchronized void doubt() {
        latestIsGood = false;
    }

    synchronized void add(Watched connection) {
        connections.add(connection);
        keepRunning();
    }

    synchronized void remove(Watched connection) {
        connections.remove(connection);
    }

    /** Whether a pooler was seen to move its clients between sessions, which loses {@code LISTEN}. */
    boolean sessionsAreShared() {
        return sessionsAreShared;
    }

    synchronized void noteSharedSessions() {
        if (!sessionsAreShared) {
            sessionsAreShared = true;
            LOG.warn("{}. Until then, Pingwheel is slower to notice changes.", ListenProbe.PROBLEM);
        }
    }

    /**
     * The host that worked last comes first, so that a former primary which comes back cannot draw the connections to
     * itself. It blocks, and the caller closes the session.
     */
    JdbcSession search() throws SQLException {
        FoundServer last = latest();
        List<DatabaseHost> hosts = login.hosts().stream()
                .sorted(Comparator.comparing((DatabaseHost host) -> last == null || !host.equals(last.host())))
                .toList();
        return new ServerSearch(login, wanted, hosts, this::passedOver).run();
    }

    private synchronized @Nullable FoundServer latest() {
        return latest;
    }

    private void keepRunning() {
        if (!running) {
            running = true;
            ServerSearch.THREADS.execute(this::run);
        }
    }

    private void run() {
        JdbcSession kept = null;
        long beganNanos;
        do {
            beganNanos = System.nanoTime();
            kept = look(kept);
        } while (waitForTurn(beganNanos));
        if (kept != null) {
            kept.close();
        }
    }

    /** Gives false, and ends the watch, when nobody needs it any more. */
    private synchronized boolean waitForTurn(long lastBeganNanos) {
        try {
            while (true) {
                Duration gap = waiting.isEmpty() ? LOOK_EVERY : LOOK_GAP_MIN;
                long leftNanos = lastBeganNanos + gap.toNanos() - System.nanoTime();
                if (leftNanos <= 0) {
                    break;
                }
                TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
            }
            running = !waiting.isEmpty() || !connections.isEmpty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            running = false;
        }
        latestIsGood &= running;
        return running;
    }

    /** Takes the session that was kept from the last look, and gives the one to keep now. */
    private @Nullable JdbcSession look(@Nullable JdbcSession kept) {
        // A connection made during the search may be to a newer primary, so only older ones are judged by its result.
        List<Watched> older;
        List<CompletableFuture<FoundServer>> askers;
        synchronized (this) {
            older = List.copyOf(connections);
            askers = List.copyOf(waiting);
        }
        long beganNanos = System.nanoTime();
        JdbcSession session;
        try {
            session = search();
        } catch (SQLException | RuntimeException e) {
            synchronized (this) {
                waiting.subList(0, askers.size()).clear();
            }
            askers.forEach(asker -> asker.completeExceptionally(new IOException(FailureLog.describe(e), e)));
            return kept;
        }
        found(session.server(), older);
        if (kept != null) {
            // A slow link or a busy server slows the search too, so the time limit grows by what the search took.
            Duration patience = SILENCE_MAX.plusNanos(Math.min(System.nanoTime() - beganNanos, SILENCE_MAX.toNanos()));
            if (kept.server().startTime().equals(session.server().startTime()) && kept.staysSilentFor(patience)) {
                drop(older::contains, "older connections get no answer, though new ones do");
            }
            kept.close();
        }
        return session;
    }

    private synchronized void found(FoundServer server, List<Watched> older) {
        String former = latest == null ? server.startTime() : latest.startTime();
        if (!former.equals(server.startTime())) {
            LOG.info("PostgreSQL has restarted or switched over; connecting to the server now at {}", server.host());
        }
        latest = server;
        latestIsGood = true;
        drop(
                connection -> !connection.serverStartTime().equals(server.startTime())
                        && (connection.serverStartTime().equals(former) || older.contains(connection)),
                "the address leads to another server now");
        waiting.forEach(asker -> asker.complete(server));
        waiting.clear();
    }

    /** A pool that only reads would otherwise stay, and serve what is out of date. */
    private synchronized void passedOver(FoundServer server) {
        if (needsWritable()) {
            latestIsGood &= latest != null && !latest.startTime().equals(server.startTime());
            drop(connection -> connection.serverStartTime().equals(server.startTime()), FoundServer.READ_ONLY);
        }
    }

    private synchronized void drop(Predicate<Watched> misled, String reason) {
        connections.stream().filter(misled).toList().forEach(connection -> connection.drop(new IOException(reason)));
    }
}
