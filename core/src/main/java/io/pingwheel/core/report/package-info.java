/** When mail reports are due, and which days they cover. */
@NullMarked
package io.pingwheel.core.report;

import org.jspecify.annotations.NullMarked;
