package io.pingwheel.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import io.pingwheel.core.Millis;
import io.pingwheel.core.check.CheckRules;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.check.Maintenance;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Schedule;
import io.pingwheel.store.shard.Batch;
import io.pingwheel.store.shard.Changes.Change;
import io.pingwheel.store.shard.Changes.Kind;
import io.pingwheel.store.shard.Changes.Waiting;
import io.pingwheel.store.shard.ShardReader.Setup;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The part of {@link ShardStoreContract} on what people change, and on what a shard finds until it has applied that. */
interface ChangeContract extends ShardFixture {
    ZoneId ZONE = ZoneId.of("Europe/Riga");

    @Test
    default void eachActWaitsInItsChecksShardInOrder() {
        UUID check = checkIn(2);
        List<Waiting> nudges = new ArrayList<>(List.of(create(check, named("Backup"), Set.of())));
        long id = load(check).id();
        nudges.addAll(List.of(pause(check), resume(check), snooze(check, 77), assign(check, Set.of()), delete(check)));

        List<Change> changes = waitingChanges();

        assertThat(changes)
                .extracting(Change::kind, Change::untilMs)
                .containsExactly(
                        tuple(Kind.SAVE, Millis.NONE),
                        tuple(Kind.PAUSE, Millis.NONE),
                        tuple(Kind.RESUME, Millis.NONE),
                        tuple(Kind.PAUSE, 77L),
                        tuple(Kind.SAVE, Millis.NONE),
                        tuple(Kind.DELETE, Millis.NONE));
        assertThat(changes)
                .extracting(Change::shard, Change::checkId, Change::check, Change::setup, Change::window)
                .containsOnly(tuple(2, id, check, null, null));
        assertThat(changes).map(change -> new Waiting(Map.of(2, change.id()))).isEqualTo(nudges);
        assertThat(pause(check).lastIds()).as("the check is gone").isEmpty();
    }

    @Test
    default void changesAreFoundByShardAndLoadedOldestFirstUpToTheNudges() {
        UUID first = addCheck(1, named("First"));
        UUID second = addCheck(0, named("Second"));
        Waiting nudged = pause(first).and(pause(second));
        Waiting later = resume(first);
        addCheck(3, named("Elsewhere"));

        assertThat(store().findChanges(Set.of(0, 1, 2)).await()).isEqualTo(nudged.and(later));
        assertThat(store().loadChanges(nudged, 100).await())
                .extracting(Change::check, Change::kind)
                .containsExactly(
                        tuple(first, Kind.SAVE),
                        tuple(second, Kind.SAVE),
                        tuple(first, Kind.PAUSE),
                        tuple(second, Kind.PAUSE));
        assertThat(store().loadChanges(nudged, 2).await())
                .extracting(Change::check)
                .containsExactly(first, second);
        assertThat(store().loadChanges(new Waiting(Map.of()), 100).await()).isEmpty();
    }

    @Test
    default void changeWaitsUntilABatchHasAppliedOrDroppedIt() {
        UUID check = addCheck(0, named("Backup"));
        pause(check);
        resume(check);
        List<Change> changes = waitingChanges();
        Batch batch = new Batch();
        batch.applied(changes.get(0), START_MS);
        batch.dropped(changes.get(1));

        store().commit(batch).await();

        assertThat(waitingChanges()).containsExactly(changes.get(2));
    }

    @Test
    default void checkIsLoadedAsItWasBeforeTheOldestEditThatWaits() {
        CheckSettings hourly = every(3600, "old");
        CheckSettings retagged = every(3600, "new");
        CheckSettings minutely = every(60, "new");
        UUID check = addCheck(0, hourly);
        UUID untouched = addCheck(0, minutely);
        apply(waitingChanges());
        Waiting firstEdit = edit(check, retagged);
        Waiting secondEdit = edit(check, minutely);

        assertThat(setupsIn(secondEdit)).containsExactly(setup(retagged), setup(minutely));
        assertThat(load(check).setup()).isEqualTo(setup(hourly));
        List<Setup> ofShard = new ArrayList<>();
        store().loadShards(Set.of(0), stored -> ofShard.add(stored.setup())).await();
        assertThat(ofShard).containsExactlyInAnyOrder(setup(hourly), setup(minutely));
        assertThat(load(untouched).setup()).isEqualTo(setup(minutely));

        applyUpTo(firstEdit);
        assertThat(load(check).setup()).isEqualTo(setup(retagged));
        applyUpTo(secondEdit);
        assertThat(load(check).setup()).isEqualTo(setup(minutely));
    }

    @Test
    default void editOfTheNameAloneCarriesNoSetup() {
        UUID check = addCheck(0, named("Old"));
        apply(waitingChanges());

        edit(check, named("New"));

        assertThat(waitingChanges()).extracting(Change::kind, Change::setup).containsExactly(tuple(Kind.SAVE, null));
    }

    @Test
    default void deletionFreesDependantsByAnEditInTheirShards() {
        UUID parent = addCheck(0, named("Parent"));
        UUID child = addCheck(1, dependingOn(parent, "Child"));
        addCheck(2, dependingOn(child, "Grandchild"));
        apply(waitingChanges());

        Waiting deletion = delete(parent);

        assertThat(deletion.lastIds()).containsOnlyKeys(0, 1);
        assertThat(setupsIn(deletion)).containsExactly(setup(dependingOn(null, "Child")));
        assertThat(load(child).setup()).isEqualTo(setup(dependingOn(parent, "Child")));
        assertThat(store().lookAtParents(Set.of(parent), 0).await().get(parent)).isEmpty();
        applyUpTo(deletion);
        assertThat(load(child).setup()).isEqualTo(setup(dependingOn(null, "Child")));
        assertThat(waitingChanges()).isEmpty();
    }

    @Test
    default void windowWaitsInEveryShardWithWhatItHasBecome() {
        Maintenance nightly = new Maintenance(
                UUID.randomUUID(),
                projectId(),
                "Nightly",
                new Maintenance.Tagged("db"),
                new Maintenance.Recurring(Schedule.parse("0 3 * * *"), ZONE, 600));

        Waiting saved = saveWindow(nightly);
        Waiting deleted = deleteWindow(nightly);

        assertThat(store().loadChanges(saved, 100).await())
                .extracting(Change::shard)
                .containsExactlyInAnyOrderElementsOf(ALL_SHARDS);
        assertThat(deleted).isEqualTo(store().findChanges(ALL_SHARDS).await());
        assertThat(store().loadChanges(in(3, deleted), 100).await())
                .extracting(Change::kind, Change::check, Change::setup, Change::window)
                .containsExactly(
                        tuple(Kind.MAINTENANCE, nightly.uuid(), null, nightly),
                        tuple(Kind.MAINTENANCE, nightly.uuid(), null, null));
    }

    @Test
    default void eachShardFindsTheWindowsOfAllProjectsAsItsOwnPositionHasThem() {
        Maintenance steady = new Maintenance(
                UUID.randomUUID(),
                otherProjectId(),
                "Move",
                new Maintenance.WholeProject(),
                new Maintenance.Once(0, START_MS));
        applyUpTo(saveWindow(steady));
        Maintenance brief = window(UUID.randomUUID(), new Maintenance.Tagged("db"), 2000);
        Maintenance extended = window(brief.uuid(), brief.scope(), 3000);
        Waiting created = saveWindow(brief);
        Waiting edited = saveWindow(extended);
        Waiting deleted = deleteWindow(extended);

        applyUpTo(in(1, created).and(in(2, edited)).and(in(3, deleted)));

        Map<Integer, List<Maintenance>> windows =
                store().loadWindows(ALL_SHARDS).await();
        assertThat(windows.get(0)).containsExactly(steady);
        assertThat(windows.get(1)).containsExactlyInAnyOrder(steady, brief);
        assertThat(windows.get(2)).containsExactlyInAnyOrder(steady, extended);
        assertThat(windows.get(3)).containsExactly(steady);
    }

    @Test
    default void windowThatIsStoredIsNotFoundUntilItIsApplied() {
        Maintenance window = window(UUID.randomUUID(), new Maintenance.WholeProject(), 1000);

        applyUpTo(in(1, saveWindow(window)));

        assertThat(store().loadWindows(Set.of(0, 1)).await())
                .containsOnly(entry(0, List.of()), entry(1, List.of(window)));
    }

    @Test
    default void windowOfOneCheckGoesWithItByAChangeOfItsOwn() {
        UUID check = addCheck(0, named("Backup"));
        Maintenance window = window(UUID.randomUUID(), new Maintenance.OneCheck(check), 1000);
        applyUpTo(saveWindow(window));

        applyUpTo(delete(check));

        assertThat(store().loadWindows(Set.of(0)).await().get(0)).containsExactly(window);
        assertThat(waitingChanges()).hasSize(SHARDS);
        apply(waitingChanges());
        assertThat(store().loadWindows(Set.of(0)).await().get(0)).isEmpty();
    }

    private void applyUpTo(Waiting waiting) {
        apply(store().loadChanges(waiting, 100).await());
    }

    private List<Setup> setupsIn(Waiting waiting) {
        return store().loadChanges(waiting, 100).await().stream()
                .map(Change::setup)
                .filter(Objects::nonNull)
                .toList();
    }

    private Setup setup(CheckSettings settings) {
        return new Setup(projectId(), settings.tags(), settings.rules());
    }

    private Maintenance window(UUID uuid, Maintenance.Scope scope, long durationMs) {
        return new Maintenance(
                uuid, projectId(), "Upgrade", scope, new Maintenance.Once(START_MS, START_MS + durationMs));
    }

    private static Waiting in(int shard, Waiting waiting) {
        return new Waiting(Map.of(shard, waiting.lastIds().get(shard)));
    }

    private static CheckSettings every(int seconds, String tags) {
        return new CheckSettings("Backup", "", tags, "", CheckRules.DEFAULT.withTiming(new Timing(seconds, 60, ZONE)));
    }
}
