package io.pingwheel.web.project;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.web.page.Form;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Roles as forms and sentences have them. */
public final class RoleLabels {
    private RoleLabels() {}

    public static String label(MemberRole role) {
        return switch (role) {
            case READ_ONLY -> "Read-only";
            case MEMBER -> "Member";
            case MANAGER -> "Manager";
            case OWNER -> "Owner";
        };
    }

    /** It follows "as". */
    public static String noun(MemberRole role) {
        return switch (role) {
            case READ_ONLY -> "a read-only member";
            case MEMBER -> "a member";
            case MANAGER -> "a manager";
            case OWNER -> "an owner";
        };
    }

    public static String powers(MemberRole role) {
        return switch (role) {
            case READ_ONLY -> "Looks, and sees no ping URL or key.";
            case MEMBER -> "Changes checks, channels, maintenance and status pages.";
            case MANAGER -> "Also manages members and keys, and reads the audit log.";
            case OWNER -> "Also hands the project over, or deletes it.";
        };
    }

    /** The values and labels of the roles that someone may give. */
    public static List<Map.Entry<String, String>> optionsUpTo(MemberRole own) {
        return Stream.of(MemberRole.values())
                .filter(own::includes)
                .map(role -> Map.entry(value(role), label(role)))
                .toList();
    }

    public static String value(MemberRole role) {
        return Columns.name(role);
    }

    static MemberRole read(Form form) {
        return Stream.of(MemberRole.values())
                .filter(role -> value(role).equals(form.text("role")))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("role", "is not one of the four roles"));
    }
}
