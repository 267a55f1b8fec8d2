package io.pingwheel.control.check;

import io.pingwheel.control.context.ControlContext;
import io.pingwheel.store.check.CheckLabel;
import io.pingwheel.store.check.CheckNames;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Translates between checks and what people call them. It reads no status, so it never waits for the evaluators. */
public final class CheckLookup {
    private final CheckNames names;

    public CheckLookup(ControlContext context) {
        names = new CheckNames(context.database());
    }

    /** The projects that have a check with the unique key. */
    public Future<List<Long>> projectsWith(String uniqueKey) {
        return names.projectsWith(uniqueKey);
    }

    /** Up to two checks with the text as their name, slug, unique key or UUID. */
    public Future<List<CheckLabel>> called(long projectId, String text) {
        return names.called(projectId, text);
    }

    public Future<List<CheckLabel>> of(long projectId, List<UUID> uuids) {
        return names.of(projectId, uuids);
    }

    /** The first named checks, in order of name. */
    public Future<List<CheckLabel>> first(long projectId, long countMax) {
        return names.first(projectId, countMax);
    }

    /** A text by which {@link #find} finds this check and no other. */
    public Future<Optional<String>> label(long projectId, UUID check) {
        return names.label(projectId, check);
    }

    /** The labels of a few checks whose names hold the text. */
    public Future<List<String>> suggest(long projectId, String text) {
        return names.suggest(projectId, text);
    }

    /** Up to two checks with the text as their name or, failing that, as their label, slug or UUID. */
    public Future<List<UUID>> find(long projectId, String text) {
        return names.find(projectId, text);
    }

    /** The slug if no check has it, else the same with a number. Empty if a hundred of those are taken too. */
    public Future<String> freeSlug(long projectId, String slug) {
        return names.freeSlug(projectId, slug);
    }
}
