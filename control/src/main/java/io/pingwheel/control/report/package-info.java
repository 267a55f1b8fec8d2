/** Weekly and monthly mail about an account's checks. */
@NullMarked
package io.pingwheel.control.report;

import org.jspecify.annotations.NullMarked;
