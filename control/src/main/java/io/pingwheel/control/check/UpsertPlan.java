package io.pingwheel.control.check;

import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.edit.UniqueField;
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

/** Works out what a series of requests does, as if each were carried out before the next is looked at. */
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

    /** The check that a request ended up at. */
    record Step(UUID check, boolean created) {}

    /** The existing checks are those that the requests may match, oldest first. */
    UpsertPlan(List<Check> existing, Set<Set<UniqueField>> uniqueSets, List<Channel> channels) {
        this.channels = channels;
        this.uniqueSets = uniqueSets;
        for (Check check : existing) {
            drafts.add(new CheckWriter.Draft(check.uuid(), check.settings(), null));
            index(drafts.size() - 1);
        }
    }

    Step add(CheckEdit request) {
        Set<Long> channelIds = request.channels()
                .map(list -> ChannelList.resolve(list, channels))
                .orElse(null);
        Optional<Integer> match = oldestMatch(request);
        int place = match.orElse(drafts.size());
        if (match.isEmpty()) {
            drafts.add(
                    new CheckWriter.Draft(UUID.randomUUID(), CheckEdit.consistent(request.onDefaults()), channelIds));
        } else {
            CheckWriter.Draft old = drafts.get(place);
            drafts.set(
                    place,
                    new CheckWriter.Draft(
                            old.uuid(),
                            CheckEdit.consistent(request.applyTo(old.settings())),
                            channelIds == null ? old.channelIds() : channelIds));
        }
        index(place);
        touched.add(place);
        return new Step(drafts.get(place).uuid(), match.isEmpty());
    }

    /** The checks to write. */
    List<CheckWriter.Draft> drafts() {
        return touched.stream().map(drafts::get).toList();
    }

    private Optional<Integer> oldestMatch(CheckEdit request) {
        Key wanted = Key.of(request.unique(), request.onDefaults());
        return places.getOrDefault(wanted, Collections.emptySortedSet()).stream()
                .filter(place ->
                        Key.of(request.unique(), drafts.get(place).settings()).equals(wanted))
                .findFirst();
    }

    private void index(int place) {
        for (Set<UniqueField> fields : uniqueSets) {
            places.computeIfAbsent(Key.of(fields, drafts.get(place).settings()), key -> new TreeSet<>())
                    .add(place);
        }
    }
}
