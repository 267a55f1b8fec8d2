/** The pages on which an account chooses its reports, and unsubscribes. */
@NullMarked
package io.pingwheel.web.report;

import org.jspecify.annotations.NullMarked;
