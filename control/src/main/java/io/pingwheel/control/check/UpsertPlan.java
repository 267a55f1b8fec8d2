package io.pingwheel.control.check;

import io.pingwheel.control.change.ProjectChanges;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.edit.UniqueField;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;

/** Works out what a series of edits does, as if each were carried out before the next is looked at. */
final class UpsertPlan {
    private final List<Channel> channels;
    private final Set<Set<UniqueField>> uniqueSets;

    /** Existing checks, then new ones, each oldest first. */
    private final List<CheckWriter.Draft> drafts = new ArrayList<>();

    /** The places in {@link #drafts} of the checks that have or once had a key. */
    private final Map<Key, SortedSet<Integer>> places = new HashMap<>();

    private final SortedSet<Integer> touched = new TreeSet<>();

    private record Key(Map<UniqueField, Object> values) {
        static Key of(Set<UniqueField> fields, CheckSettings settings) {
            return new Key(fields.stream().collect(Collectors.toMap(field -> field, field -> field.valueIn(settings))));
        }
    }

    /** The check that an edit ended up at, as that edit left it. */
    record Step(CheckWriter.Draft draft, boolean created) {}

    private UpsertPlan(List<Check> existing, Set<Set<UniqueField>> uniqueSets, List<Channel> channels) {
        this.channels = channels;
        this.uniqueSets = uniqueSets;
        for (Check check : existing) {
            drafts.add(new CheckWriter.Draft(check.uuid(), check.settings(), null));
            index(drafts.size() - 1);
        }
    }

    /** An empty plan, which knows the existing checks that the edits may match. */
    static Future<UpsertPlan> load(ProjectChanges.Transaction tx, List<CheckEdit> edits) {
        Map<Set<UniqueField>, List<CheckSettings>> wanted = edits.stream()
                .filter(edit -> !edit.unique().isEmpty())
                .collect(Collectors.groupingBy(
                        CheckEdit::unique, Collectors.mapping(CheckEdit::onDefaults, Collectors.toList())));
        List<Future<List<Long>>> searches = wanted.entrySet().stream()
                .map(each -> tx.checks().findOldest(each.getKey(), each.getValue()))
                .toList();
        return Future.all(searches)
                .map(done -> searches.stream()
                        .flatMap(search -> search.result().stream())
                        .toList())
                .compose(new CheckReader(tx.sql())::byIds)
                .compose(existing -> Channels.list(tx.sql(), tx.projectId())
                        .map(channels -> new UpsertPlan(existing, wanted.keySet(), channels)));
    }

    /** An existing check with the edit applied to it. */
    static CheckWriter.Draft edited(CheckWriter.Draft old, CheckEdit edit, List<Channel> channels) {
        Set<Long> channelIds =
                edit.channels().map(list -> ChannelList.resolve(list, channels)).orElse(old.channelIds());
        return new CheckWriter.Draft(old.uuid(), CheckEdit.consistent(edit.applyTo(old.settings())), channelIds);
    }

    Step add(CheckEdit edit) {
        Optional<Integer> match = oldestMatch(edit);
        int place = match.orElse(drafts.size());
        if (match.isEmpty()) {
            Set<Long> channelIds = edit.channels()
                    .map(list -> ChannelList.resolve(list, channels))
                    .orElse(null);
            drafts.add(new CheckWriter.Draft(UUID.randomUUID(), CheckEdit.consistent(edit.onDefaults()), channelIds));
        } else {
            drafts.set(place, edited(drafts.get(place), edit, channels));
        }
        index(place);
        touched.add(place);
        return new Step(drafts.get(place), match.isEmpty());
    }

    /** The checks to write. */
    List<CheckWriter.Draft> drafts() {
        return touched.stream().map(drafts::get).toList();
    }

    private Optional<Integer> oldestMatch(CheckEdit edit) {
        Key wanted = Key.of(edit.unique(), edit.onDefaults());
        return places.getOrDefault(wanted, Collections.emptySortedSet()).stream()
                .filter(place ->
                        Key.of(edit.unique(), drafts.get(place).settings()).equals(wanted))
                .findFirst();
    }

    private void index(int place) {
        for (Set<UniqueField> fields : uniqueSets) {
            places.computeIfAbsent(Key.of(fields, drafts.get(place).settings()), key -> new TreeSet<>())
                    .add(place);
        }
    }
}
