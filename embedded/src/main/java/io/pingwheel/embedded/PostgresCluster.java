package io.pingwheel.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** PostgreSQL's files in the data folder: created in one step at the first start, configured at every start. */
final class PostgresCluster {
    static final String USER = "pingwheel";
    static final String DATABASE = "pingwheel";
    static final String MAJOR_VERSION = "18";

    private static final Logger LOG = LoggerFactory.getLogger(PostgresCluster.class);

    private static final String SETTINGS =
            """
            # Pingwheel rewrites this file at every start. Change a setting with ALTER SYSTEM.
            unix_socket_directories = ''
            fsync = on
            synchronous_commit = on
            full_page_writes = on
            timezone = 'UTC'
            log_timezone = 'UTC'
            log_checkpoints = off

            # Shared buffers take memory only once they are used.
            shared_buffers = %dMB

            # Each checkpoint makes every hot page go to the WAL whole again, so keep them rare.
            max_wal_size = 4GB
            checkpoint_timeout = 15min

            # Short indexed statements: compiling them or handing them to other processes costs more than it saves.
            jit = off
            max_parallel_workers_per_gather = 0
            max_logical_replication_workers = 0
            io_method = sync
            random_page_cost = 1.1

            # Every ping leaves a dead row version. Vacuum often and briskly, in little memory.
            autovacuum_naptime = 15s
            autovacuum_vacuum_cost_limit = 1000
            autovacuum_max_workers = 2
            autovacuum_work_mem = 32MB
            """;

    private static final long BUFFERS_MB_MIN = 128;
    private static final long BUFFERS_MB_MAX = 2048;

    /** On macOS a plain fsync leaves the data in the drive's cache. */
    private static final String MAC_SETTINGS = "wal_sync_method = fsync_writethrough\n";

    private final DataFolder folder;
    private final ChildLog log;
    private final List<String> notAsRoot;
    private final Path programs;

    private PostgresCluster(DataFolder folder, ChildLog log, List<String> notAsRoot, Path programs) {
        this.folder = folder;
        this.log = log;
        this.notAsRoot = notAsRoot;
        this.programs = programs;
    }

    /** Returns the server's command line, up to the port. */
    static List<String> prepare(DataFolder folder, ChildLog log) throws IOException, InterruptedException {
        Platform platform = Platform.current(ServerProduct.POSTGRES);
        Path data = ServerProduct.POSTGRES.data(folder);
        boolean exists = Files.exists(data);
        if (exists) {
            // This comes before installing, which would delete the only programs that can read another version's files.
            requireOurVersion(data);
        } else {
            LOG.info("Setting up embedded PostgreSQL in {}", data);
        }
        PostgresCluster cluster = new PostgresCluster(
                folder, log, ProcessTools.notAsRoot(), Programs.install(ServerProduct.POSTGRES, folder));
        if (!exists) {
            cluster.create(data);
        }
        // A copied or restored folder often has wider permissions, which PostgreSQL refuses.
        Disk.restrict(data, Disk.OWNER_ONLY);
        Disk.write(
                data.resolve("postgresql.conf"),
                SETTINGS.formatted(buffersMb()) + (platform.isMac() ? MAC_SETTINGS : ""));
        cluster.applyPassword(data);
        // Readiness is read from the log, so ALTER SYSTEM must not be able to move, mute or translate it.
        return cluster.command(
                "postgres",
                "-D",
                data.toString(),
                "--logging_collector=off",
                "--log_destination=stderr",
                "--log_min_messages=warning",
                "--lc_messages=C",
                "-h",
                Supervisor.HOST,
                "-p");
    }

    private static void requireOurVersion(Path data) throws IOException {
        Path versionFile = data.resolve("PG_VERSION");
        if (Files.notExists(versionFile)) {
            throw new EmbeddedException(
                    data + " holds no PostgreSQL data. Move it away, or choose another folder with --data-dir.");
        }
        String version = Files.readString(versionFile, UTF_8).strip();
        if (!version.equals(MAJOR_VERSION)) {
            throw new EmbeddedException(data + " was made by PostgreSQL " + version + ", but this Pingwheel embeds "
                    + MAJOR_VERSION + ". Back it up with the Pingwheel that made it and restore it with this one,"
                    + " or choose another folder with --data-dir.");
        }
    }

    private void create(Path data) throws IOException, InterruptedException {
        Path draft = Disk.draftOf(data);
        run(
                command(
                        "initdb",
                        "--pgdata=" + draft,
                        "--username=" + USER,
                        "--pwfile=" + ServerProduct.POSTGRES.passwordFile(folder),
                        "--auth=scram-sha-256",
                        "--encoding=UTF8",
                        "--locale=C",
                        "--locale-provider=builtin",
                        "--builtin-locale=C.UTF-8",
                        "--no-instructions"),
                "");
        runSql(draft, "CREATE DATABASE " + DATABASE);
        Disk.publish(draft, data);
    }

    /** Sets the role's password to the one in the secret's file, so that losing or replacing that file locks nobody out. */
    private void applyPassword(Path data) throws IOException, InterruptedException {
        String password = ServerProduct.POSTGRES.password(folder);
        Path applied = data.resolve("pingwheel.password");
        if (Files.notExists(applied) || !Files.readString(applied, UTF_8).equals(password)) {
            runSql(data, "ALTER ROLE " + USER + " PASSWORD '" + password + "'");
            Disk.write(applied, password);
        }
    }

    /** Runs one statement while no server is running, and keeps it out of the log even if it fails. */
    private void runSql(Path data, String statement) throws IOException, InterruptedException {
        run(
                command(
                        "postgres",
                        "--single",
                        "-D",
                        data.toString(),
                        "--exit_on_error=on",
                        "--log_statement=none",
                        "--log_min_error_statement=panic",
                        "postgres"),
                statement + "\n");
    }

    private void run(List<String> command, String input) throws IOException, InterruptedException {
        ChildProcess child = ChildProcess.start(command, folder.path(), input, log);
        try {
            if (child.process().waitFor() != 0) {
                throw ServerProduct.POSTGRES.failure(
                        "could not be set up (" + child.causeOfExit() + ")", "See " + log.file(), null);
            }
        } finally {
            child.kill();
        }
    }

    private List<String> command(String program, String... arguments) {
        List<String> command = new ArrayList<>(notAsRoot);
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        return command;
    }

    /** A tenth of the memory that this process may use. The state of a million checks takes about 600 MB. */
    private static long buffersMb() {
        long memoryMb =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() >> 20;
        return Math.max(BUFFERS_MB_MIN, Math.min(BUFFERS_MB_MAX, memoryMb / 10));
    }
}
