package io.pingwheel.store.account;

import java.util.UUID;

/** An account's place in a project. */
public record Membership(long projectId, UUID projectUuid, String projectName, MemberRole role) {
    /** The path of one of the project's pages, such as {@code /checks}. */
    public String path(String page) {
        return "/p/" + projectUuid + page;
    }
}
