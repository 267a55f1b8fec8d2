package io.pingwheel.app.command;

import io.pingwheel.control.account.Passwords;
import io.pingwheel.web.support.Visitor;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** A small Healthchecks database with the columns that an import reads, in SQLite's or PostgreSQL's types. */
final class OldInstallation {
    static final String SECRET_KEY = "old secret";
    static final String API_KEY = "hcw_OldOldOld0123456789012345678";
    static final String PLAIN_KEY = "P".repeat(32);
    static final String TOTP = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP";
    static final String PROD_BADGE = "/badge/old-badges/4PpGu_Gh/prod.json";

    /** The ids of its checks. */
    static final int BACKUP = 1;

    static final int BROKEN = 2;
    static final int DUE_IN_THE_GAP = 3;
    static final int LONG_OVERDUE = 4;

    private static final String SCHEMA =
            """
            auth_user (id int, email text, password text, is_active bool, is_superuser bool)
            accounts_profile (user_id int, totp text, tz text, reports text, nag_period interval, ping_log_limit int)
            accounts_credential (user_id int)
            accounts_project (id int, code uuid, name text, owner_id int, api_key text, api_key_readonly text, ping_key text, \
            badge_key text)
            accounts_member (user_id int, project_id int, role text)
            api_channel (id int, code uuid, project_id int, name text, kind text, value text, disabled bool, email_verified bool)
            api_channel_checks (channel_id int, check_id int)
            api_check (id int, code uuid, name text, slug text, kind text, timeout interval, status text, n_pings int, \
            last_ping timestamptz, grace interval, created timestamptz, project_id int DEFAULT 1, tags text DEFAULT 'prod', \
            "desc" text DEFAULT '', schedule text DEFAULT '30 2 1 1 *', tz text DEFAULT 'Europe/Kiev', start_kw text, \
            success_kw text, failure_kw text, filter_subject bool, filter_body bool, manual_resume bool, methods text, \
            last_start timestamptz, last_start_rid uuid, last_duration interval, badge_key uuid)
            api_ping (id int, owner_id int, n int, created timestamptz, kind text, exitstatus int, body_raw bytea, \
            remote_addr inet DEFAULT '192.0.2.7', scheme text DEFAULT 'https', method text DEFAULT 'POST', ua text, \
            object_size int, rid uuid)
            api_flip (id int, owner_id int, created timestamptz, processed timestamptz, old_status text, new_status text, \
            reason text)""";

    private final Connection database;
    private final boolean sqlite;
    private final Instant now = Instant.now();

    private OldInstallation(Connection database, boolean sqlite) {
        this.database = database;
        this.sqlite = sqlite;
    }

    static String uuid(int number) {
        return "00000000-0000-4000-8000-%012d".formatted(number);
    }

    /** It last heard a ping an hour ago. */
    static void fill(Connection database, boolean sqlite, String webhook) throws SQLException {
        try (database) {
            OldInstallation old = new OldInstallation(database, sqlite);
            for (String table : SCHEMA.split("\n")) {
                old.run("CREATE TABLE " + (sqlite ? table.replaceAll("uuid|timestamptz", "text") : table));
            }
            old.addPeople();
            old.addChannels(webhook);
            old.addChecks();
        }
    }

    private void addPeople() throws SQLException {
        String pbkdf2 = "pbkdf2_sha256$1000$pepper$gedcPL0GaEi5iRBONs6pjoZ7T4F4YBQdhznvbVGSheE=";
        run(
                "INSERT INTO auth_user VALUES (1, " + "'owner@example.org', 'argon2%s', true, false), (2, "
                        + "'Member@example.org', '%s', true, false), " + "(3, 'gone@example.org', '!x', false, false)",
                Passwords.hashBlocking(Visitor.PASSWORD), pbkdf2);
        run("INSERT INTO accounts_profile VALUES (1, '%s', 'UTC', 'monthly', %s, 100)", TOTP, span(0));
        run(
                "INSERT INTO accounts_project " + "VALUES (1, %s, 'Production', 1, " + "'OldOldOl.%s', '%s', "
                        + "'old-ping-key-0123456789', 'old-badges')",
                code(100), "164cdca5deb98dc8ebfbff8181cda7996db657e4c4c35e86d6cbb5e817949d37", PLAIN_KEY);
        run("INSERT INTO accounts_member VALUES (2, 1, 'w'), (3, 1, 'm')");
    }

    private void addChannels(String webhook) throws SQLException {
        List<String> channels = List.of(
                "'Hook', 'webhook', '{\"method_down\": " + "\"POST\", \"url_down\": \"" + webhook
                        + "\", \"body_down\": \"$NAME\", \"url_up\": \"\"}'",
                "'Chat', 'telegram', '{\"id\": -1001234567890}'",
                "'Board', 'trello', '{}'",
                "'Both', 'group', '" + uuid(201) + "'");
        for (int id = 1; id <= channels.size(); id++) {
            run(
                    "INSERT INTO api_channel VALUES (%d, %s, 1, %s, false, true)",
                    id, code(200 + id), channels.get(id - 1));
        }
        run("INSERT INTO api_channel_checks VALUES (4, 1), (3, 1), (1, 2), (1, 3), (1, 4)");
    }

    private void addChecks() throws SQLException {
        addCheck(BACKUP, "'Sauvegarde é', 'backup', 'cron'", "'up', 1234", 60);
        addCheck(BROKEN, "'Broken', '', 'simple'", "'down', 1", 90);
        addCheck(DUE_IN_THE_GAP, "'Due', '', 'simple'", "'up', 0", 100);
        addCheck(LONG_OVERDUE, "'Overdue', '', 'simple'", "'up', 0", 1000);
        run(
                "INSERT INTO api_ping (id, owner_id, n, created, kind, "
                        + "exitstatus, body_raw) VALUES (1, 2, NULL, %s, 'fail', 3, %s)",
                ago(90), sqlite ? "x'ff00'" : "'\\xff00'");
        for (int n = 1115; n <= 1234; n++) {
            run("INSERT INTO api_ping (id, owner_id, n, created) VALUES (%d, 1, %d, %s)", n, n, ago(60 + 1234 - n));
        }
        run("INSERT INTO api_flip VALUES (1, 2, %s, NULL, 'new', 'down', 'fail')", ago(90));
    }

    private void addCheck(int id, String naming, String state, int minutesAgo) throws SQLException {
        run(
                "INSERT INTO api_check (id, code, " + "name, slug, kind, timeout, status, "
                        + "n_pings, last_ping, grace, created) " + "VALUES (%d, %s, %s, %s, %s, %s, %s, %s)",
                id, code(id), naming, span(3600), state, ago(minutesAgo), span(60), ago(9999));
    }

    private String code(int number) {
        return "'" + (sqlite ? uuid(number).replace("-", "") : uuid(number)) + "'";
    }

    private String span(long seconds) {
        return sqlite ? Long.toString(seconds * 1_000_000) : "'" + seconds + " seconds'";
    }

    private String ago(int minutes) {
        return DateTimeFormatter.ofPattern("''yyyy-MM-dd HH:mm:ss.SSSSSS" + (sqlite ? "''" : "X''"))
                .format(now.minusSeconds(60L * minutes).atOffset(ZoneOffset.UTC));
    }

    private void run(String format, Object... values) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(format.formatted(values));
        }
    }
}
