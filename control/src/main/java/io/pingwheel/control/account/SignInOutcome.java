package io.pingwheel.control.account;

import io.pingwheel.store.account.User;

/** What someone gets who has proved which account is theirs. Every way of signing in gives one, so none skips the second step. */
public sealed interface SignInOutcome {
    /** The account may be signed in. The browser keeps the mark, which gives it a rate limit of its own at the next sign-in. */
    record Granted(User user, String browserMark) implements SignInOutcome {}

    /** The account has two-step sign-in. The browser brings the token back with a code. */
    record CodeNeeded(String token) implements SignInOutcome {}
}
