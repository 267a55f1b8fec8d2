/** Accounts, their sign-ins and their places in projects. */
@NullMarked
package io.pingwheel.store.account;

import org.jspecify.annotations.NullMarked;
