package io.pingwheel.web.project;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.project.RoleNames;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.web.page.Form;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The choice of a role in a form. */
public final class RoleChoice {
    private RoleChoice() {}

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
                .map(role -> Map.entry(value(role), RoleNames.label(role)))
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
