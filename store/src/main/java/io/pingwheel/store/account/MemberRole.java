package io.pingwheel.store.account;

/** What an account may do in a project. Each role may do all that those before it may. */
public enum MemberRole {
    /** Looks, and sees no ping URL or key. */
    READ_ONLY,
    /** Changes checks, channels, maintenance and status pages. */
    MEMBER,
    /** Also manages keys and members. */
    MANAGER,
    /** Also deletes the project and hands it over. */
    OWNER;

    public boolean includes(MemberRole other) {
        return compareTo(other) >= 0;
    }
}
