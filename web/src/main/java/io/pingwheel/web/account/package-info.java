/** Signing in, and an account's own settings. */
@NullMarked
package io.pingwheel.web.account;

import org.jspecify.annotations.NullMarked;
