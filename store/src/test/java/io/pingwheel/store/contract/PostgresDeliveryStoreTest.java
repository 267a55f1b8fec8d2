package io.pingwheel.store.contract;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.CheckState;
import io.pingwheel.core.check.Effects;
import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.channel.DeliveryStore;
import io.pingwheel.store.channel.Outbox;
import io.pingwheel.store.channel.PostgresDeliveryStore;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.InstallationRow;
import io.pingwheel.store.project.Projects;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.BatchWriter;
import io.pingwheel.store.support.StoppedDatabase;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

class PostgresDeliveryStoreTest extends DeliveryStoreContract {
    private static StoppedDatabase stopped;
    private static Database database;
    private static Installation installation;

    private final Map<Integer, Long> projectIds = new HashMap<>();
    private final Map<CheckSettings, UUID> checks = new HashMap<>();

    @BeforeAll
    static void open() throws SQLException {
        stopped = StoppedDatabase.at(START_MS);
        database = stopped.database();
        installation = InstallationRow.load(database, 1).await();
    }

    @AfterEach
    void startAfresh() {
        database.run("DELETE FROM channels").await();
        database.run("DELETE FROM outbox_clock").await();
        stopped.setClock(START_MS);
    }

    @AfterAll
    static void close() {
        stopped.close();
    }

    @Override
    protected DeliveryStore store() {
        return new PostgresDeliveryStore(database);
    }

    @Override
    protected void advance(long durationMs) {
        stopped.advance(durationMs);
    }

    @Override
    protected Channel add(int project, String name) {
        long projectId = projectIds.computeIfAbsent(
                project, number -> Projects.create(database, "Project " + number, Projects.NewKeys.random())
                        .await());
        Channel draft = new Channel(
                0, UUID.randomUUID(), projectId, "webhook", name, sealed(), EnumSet.allOf(AlertEvent.class), null);
        return Channels.create(database, draft).await();
    }

    @Override
    protected void edit(Channel edited) {
        update(edited, current(edited).events(), null);
    }

    @Override
    protected void disable(Channel disabled) {
        update(disabled, current(disabled).events(), "disabled by a user");
    }

    @Override
    protected void mute(Channel muted, AlertEvent event) {
        update(muted, EnumSet.complementOf(EnumSet.of(event)), current(muted).disabled());
    }

    @Override
    protected void delete(Channel deleted) {
        Channels.delete(database, deleted).await();
    }

    @Override
    protected long sendAgain(Channel to) {
        return new Outbox(database).sendAgain(to.id(), null).await();
    }

    @Override
    protected void queue(Channel to, CheckSettings check, Alert alert) {
        UUID uuid = checks.computeIfAbsent(check, unknown -> UUID.randomUUID());
        long checkId = database.transaction(sql -> CheckWriter.lock(sql, installation, to.projectId())
                        .compose(writer -> writer.save(List.of(new CheckWriter.Draft(uuid, check, Set.of(to.id()))))))
                .await()
                .ids()
                .get(uuid);
        Batch batch = new Batch();
        batch.add(checkId, check.rules(), new Effects(CheckState.NEW, null, List.of(), List.of(alert)), new byte[0]);
        new BatchWriter(database).commit(batch).await();
    }

    @Override
    protected List<DeliveryLog.Logged> log(Channel of) {
        return new DeliveryLog(database)
                .ofChannel(of.id(), Long.MAX_VALUE, 100).await().stream()
                        .sorted(Comparator.comparingLong(DeliveryLog.Logged::number))
                        .toList();
    }

    private static Channel current(Channel channel) {
        return Channels.byUuid(database, channel.uuid()).await().orElseThrow();
    }

    private static void update(Channel old, Set<AlertEvent> events, String disabled) {
        Channel changed =
                new Channel(old.id(), old.uuid(), old.projectId(), old.kind(), old.name(), sealed(), events, disabled);
        database.transaction(sql -> Channels.update(sql, changed)).await();
    }

    private static byte[] sealed() {
        return UUID.randomUUID().toString().getBytes(US_ASCII);
    }
}
