package io.pingwheel.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.app.settings.Setting;
import io.pingwheel.app.support.TestServer;
import io.pingwheel.embedded.support.TestDatabases;
import io.pingwheel.embedded.support.Waits;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.postgres.Listener;
import io.pingwheel.store.postgres.TableCopy;
import io.pingwheel.store.support.LogLines;
import io.pingwheel.store.support.TestPool;
import io.pingwheel.web.support.Client;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SharedDatabaseTest {
    private final TestDatabases databases = TestDatabases.fresh();
    private final String named = databases.databaseUrl() + "?schema=Our%20%22own%22";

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

    private static String copyOfCheckNames(String url) throws Exception {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        try (TableCopy copy = TableCopy.reading(DatabaseUrl.parse(url))) {
            assertThat(copy.tables()).extracting(TableCopy.Table::name).contains("checks");
            copy.copyOut(new TableCopy.Table("checks", List.of("name")), rows);
        }
        return rows.toString();
    }
}
