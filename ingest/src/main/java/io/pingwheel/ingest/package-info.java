/** Turns pings into stream entries. */
@NullMarked
package io.pingwheel.ingest;

import org.jspecify.annotations.NullMarked;
