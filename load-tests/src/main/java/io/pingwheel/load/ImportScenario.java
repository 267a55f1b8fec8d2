package io.pingwheel.load;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Imports a Healthchecks database in SQLite, with 100 pings for each check, in a heap of 256 MB. */
final class ImportScenario implements Scenario {
    private static final String SOURCE =
            """
            PRAGMA journal_mode = OFF;
            CREATE TABLE auth_user AS SELECT 1 id, 'owner@example.org' email, '!' password, 1 is_active, 1 is_superuser;
            CREATE TABLE accounts_profile (user_id, totp, tz, reports, nag_period, ping_log_limit);
            CREATE TABLE accounts_credential (user_id);
            CREATE TABLE accounts_member (user_id, project_id, role);
            CREATE TABLE accounts_project AS SELECT 1 id, hex(randomblob(16)) code, 'Old' name, 1 owner_id, '' api_key,
                '' api_key_readonly, NULL ping_key, 'old' badge_key;
            CREATE TABLE api_channel (id, code, project_id);
            CREATE TABLE api_channel_checks (channel_id, check_id);
            CREATE TABLE api_check AS WITH RECURSIVE each (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM each WHERE id < %d)
                SELECT id, hex(randomblob(16)) code, 1 project_id, 'job ' || id name, '' slug, '' tags, '' "desc", 'simple' kind,
                86400000000 timeout, 3600000000 grace, 'UTC' tz, '' start_kw, '' success_kw, '' failure_kw, 0 filter_subject,
                0 filter_body, 0 manual_resume, '' methods, 'up' status, 100 n_pings, datetime() last_ping, NULL last_start,
                NULL last_duration, datetime() created FROM each;
            CREATE TABLE api_flip (id INTEGER PRIMARY KEY, owner_id, created, processed, old_status, new_status);
            INSERT INTO api_flip SELECT NULL, id, created, created, 'new', 'up' FROM api_check;
            CREATE TABLE api_ping (id INTEGER PRIMARY KEY, owner_id, n, created, kind, exitstatus, body_raw, object_size, rid,
                remote_addr DEFAULT '192.0.2.7', scheme DEFAULT 'https', method DEFAULT 'GET', ua DEFAULT 'curl/8.5.0');
            WITH RECURSIVE each (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM each WHERE n < 100)
                INSERT INTO api_ping (owner_id, n, created) SELECT id, n, created || '.000001' FROM each CROSS JOIN api_check;
            CREATE INDEX checks ON api_check (id);
            CREATE INDEX flips ON api_flip (owner_id);
            CREATE INDEX pings ON api_ping (owner_id)""";

    @Override
    public String name() {
        return "import";
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public void run(Bench bench, Figures figures) throws IOException, InterruptedException {
        try (Scratch scratch = Scratch.create();
                Target target = bench.openTarget()) {
            Path source = scratch.path().resolve("hc.sqlite");
            try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + source);
                    Statement statement = connection.createStatement()) {
                statement.executeUpdate(SOURCE.formatted(bench.checks()));
            }
            Tables tables = target.process().tables();
            Path log = bench.logs().resolve("import.log");
            ProcessBuilder command = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx256m",
                            "-jar",
                            bench.jar().toString(),
                            "import",
                            "healthchecks",
                            source.toString(),
                            "--data-dir",
                            tables.dataFolder().toString())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            command.environment().keySet().removeIf(name -> name.startsWith("PINGWHEEL_"));
            long startNs = System.nanoTime();
            int status = command.start().waitFor();
            double seconds = (System.nanoTime() - startNs) / 1e9;
            if (status != 0 || tables.number("SELECT count(*) FROM ping_pages") != 10L * bench.checks()) {
                throw new BenchmarkFailure("not everything was imported; see " + log);
            }
            figures.add(new Measure("Import: time", Measure.Unit.SECONDS), seconds);
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
