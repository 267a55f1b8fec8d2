package io.pingwheel.control.project;

import io.pingwheel.store.account.MemberRole;

/** The words for roles, which pages, mails and the audit log share. */
public final class RoleNames {
    private RoleNames() {}

    public static String label(MemberRole role) {
        return switch (role) {
            case READ_ONLY -> "Read-only";
            case MEMBER -> "Member";
            case MANAGER -> "Manager";
            case OWNER -> "Owner";
        };
    }

    /** With its article, for a sentence such as {@code You are invited as an owner}. */
    public static String noun(MemberRole role) {
        return switch (role) {
            case READ_ONLY -> "a read-only member";
            case MEMBER -> "a member";
            case MANAGER -> "a manager";
            case OWNER -> "an owner";
        };
    }
}
