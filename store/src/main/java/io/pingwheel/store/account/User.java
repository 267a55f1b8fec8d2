package io.pingwheel.store.account;

import java.time.ZoneId;

/**
 * An account.
 *
 * @param operator whether it sees the state of the whole installation
 * @param zone in which pages give times
 */
public record User(long id, String email, boolean operator, ZoneId zone) {}
