package io.pingwheel.store.postgres;

import static io.pingwheel.embedded.support.DatabaseClients.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pingwheel.embedded.support.TestDatabases;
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
}
