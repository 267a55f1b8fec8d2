package io.pingwheel.control.check;

import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Words;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.CheckFields;
import io.pingwheel.store.edit.CheckWriter;
import io.pingwheel.store.shard.Changes;
import io.vertx.core.Future;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Something that can be done to one check, or to many at once. */
public sealed interface CheckOperation {
    /** The start of the audit entry, such as {@code Paused}. */
    AuditAction verb();

    Future<Changes.Waiting> write(CheckWriter writer, List<Check> checks);

    /** Throws a {@link Refusal} if the operation makes no sense for a check that was asked for by itself. */
    default void requirePossible(Check check, long nowMs) {}

    default AuditAction onOneCheck() {
        return on("the check");
    }

    default AuditAction onChecks(int count) {
        return on(Words.count(count, "check"));
    }

    private AuditAction on(String object) {
        return new AuditAction(verb().onDashboard() + " " + object, verb().throughApi() + " " + object);
    }

    /** A pause that has an end is a snooze, during which pings count as usual and alerts are held. */
    record Pause(long untilMs) implements CheckOperation {
        public static final Pause WITHOUT_END = new Pause(Millis.NONE);

        @Override
        public AuditAction verb() {
            return new AuditAction(untilMs == Millis.NONE ? "Paused" : "Snoozed", "Paused");
        }

        @Override
        public void requirePossible(Check check, long nowMs) {
            if (untilMs <= nowMs) {
                throw Refusal.invalid("until", "is not in the future");
            }
        }

        @Override
        public Future<Changes.Waiting> write(CheckWriter writer, List<Check> checks) {
            return writer.pause(ids(checks), untilMs);
        }
    }

    /** Ends a pause or a snooze. */
    record Resume() implements CheckOperation {
        @Override
        public AuditAction verb() {
            return new AuditAction("Resumed");
        }

        @Override
        public void requirePossible(Check check, long nowMs) {
            if (!check.state().isPausedOrSnoozed()) {
                throw new Refusal(Refusal.Kind.NOT_PAUSED, "check is not paused");
            }
        }

        @Override
        public Future<Changes.Waiting> write(CheckWriter writer, List<Check> checks) {
            return writer.resume(ids(checks));
        }
    }

    /** Deletes checks with their history. */
    record Delete() implements CheckOperation {
        @Override
        public AuditAction verb() {
            return new AuditAction("Deleted");
        }

        @Override
        public Future<Changes.Waiting> write(CheckWriter writer, List<Check> checks) {
            return writer.delete(ids(checks));
        }
    }

    /** Adds the tags to those that each check has, or takes them away. */
    record Retag(List<String> tags, boolean adds) implements CheckOperation {
        @Override
        public AuditAction verb() {
            return new AuditAction((adds ? "Added %s to" : "Removed %s from").formatted(String.join(" ", tags)));
        }

        @Override
        public Future<Changes.Waiting> write(CheckWriter writer, List<Check> checks) {
            return writer.save(checks.stream().map(this::retagged).toList()).map(CheckWriter.Saved::changes);
        }

        private CheckWriter.Draft retagged(Check check) {
            Stream<String> old = check.settings().tagList().stream();
            Stream<String> kept =
                    adds ? Stream.concat(old, tags.stream()).distinct() : old.filter(tag -> !tags.contains(tag));
            CheckEdit edit = CheckEdit.of(CheckFields.TAGS, kept.collect(Collectors.joining(" ")));
            return new CheckWriter.Draft(check.uuid(), edit.applyTo(check.settings()), null);
        }
    }

    private static List<Long> ids(List<Check> checks) {
        return checks.stream().map(Check::id).toList();
    }
}
