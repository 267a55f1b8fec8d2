package io.pingwheel.app.postgres;

import static io.pingwheel.embedded.support.DatabaseClients.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.Client;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.Migrations;
import io.pingwheel.store.postgres.Schema;
import io.pingwheel.store.postgres.TableCopy;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OwnSchemaTest {
    private final TestDatabases databases = TestDatabases.fresh();
    private final String plain = databases.databaseUrl();
    private final String named = plain + "?schema=Our%20%22own%22";

    @AfterEach
    void dropDatabases() {
        databases.close();
    }

    @Test
    void twoInstallationsShareADatabaseAndHearOnlyTheirOwnChanges() throws Exception {
        try (LogLines log = new LogLines();
                TestServer first = TestServer.start(databases, Map.of());
                TestServer second =
                        TestServer.start(databases, Map.of(Setting.DATABASE_URL, named + "&colour=hunter2"));
                TestPool pool = new TestPool(named, 1)) {
            List<String> heard = pool.listen(Listener.Topic.DIRECTORY);
            Waits.until(() -> assertThat(heard).containsExactly(TestPool.LISTENING));

            String theirs = first.client().createCheck("{'name': 'theirs', 'slug': 'job'}");
            Client client = second.client();
            String ours = client.createCheck("{'name': 'ours', 'slug': 'job'}");
            first.client().ping(TestServer.PING_KEY + "/job/fail");
            client.ping(TestServer.PING_KEY + "/job");

            Waits.until(() -> assertThat(heard).anyMatch(payload -> payload.contains(ours)));
            assertThat(heard).noneMatch(payload -> payload.contains(theirs));
            assertThat(first.client().status(theirs)).isEqualTo("down");
            assertThat(client.status(ours)).isEqualTo("up");
            client.fetch("/ping/" + theirs).expect(404);
            assertThat(copyOfCheckNames(named)).isEqualTo("ours\n");
            assertThat(log.text())
                    .contains("PINGWHEEL_DATABASE_URL: its parameter 'colour' is unknown")
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void schemaBesideAnotherProgramsTablesIsCreatedOnlyByAStart() throws Exception {
        sql(plain, "CREATE TABLE checks (theirs text)");
        DatabaseUrl url = DatabaseUrl.parse(plain + "?currentSchema=ours,public");

        assertThat(new Schema(url).fit()).isEqualTo(Schema.Fit.ABSENT);
        assertThat(sql(plain, "SELECT to_regnamespace('ours')")).isNull();
        Migrations.apply(url);

        assertThat(new Schema(url).fit()).isEqualTo(Schema.Fit.CURRENT);
        assertThat(sql(plain, "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'"))
                .isEqualTo("1");
    }

    @Test
    void tablesOfReleaseOneAreNotLeftBehindForASchemaThatItIgnored() throws Exception {
        new Schema(DatabaseUrl.parse(plain)).migrateTo("9");

        assertThatThrownBy(() -> Migrations.apply(DatabaseUrl.parse(named)))
                .hasMessageContaining("take the schema out of the URL");

        Migrations.apply(DatabaseUrl.parse(plain + "?schema=public"));
        assertThat(new Schema(DatabaseUrl.parse(plain)).fit()).isEqualTo(Schema.Fit.CURRENT);
    }

    private static String copyOfCheckNames(String url) throws Exception {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        try (TableCopy copy = TableCopy.reading(DatabaseUrl.parse(url))) {
            assertThat(copy.tables()).extracting(TableCopy.Table::name).contains("checks");
            copy.copyOut(new TableCopy.Table("checks", List.of("name")), rows);
        }
        return rows.toString();
    }
}
