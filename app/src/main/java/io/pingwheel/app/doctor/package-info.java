/** Checks an installation from outside, and says what to fix. */
@NullMarked
package io.pingwheel.app.doctor;

import org.jspecify.annotations.NullMarked;
