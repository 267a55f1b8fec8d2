/** Accounts: set-up, signing in and up, sessions, passwords and the second step. */
@NullMarked
package io.pingwheel.control.account;

import org.jspecify.annotations.NullMarked;
