/** Requests the URLs of HTTP monitors. */
@NullMarked
package io.pingwheel.evaluator.monitor;

import org.jspecify.annotations.NullMarked;
