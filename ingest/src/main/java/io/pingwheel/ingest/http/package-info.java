/** Pings over HTTP. */
@NullMarked
package io.pingwheel.ingest.http;

import org.jspecify.annotations.NullMarked;
