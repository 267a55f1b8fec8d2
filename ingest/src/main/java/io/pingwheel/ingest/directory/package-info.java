/** Which checks exist, so that a ping needs no query. */
@NullMarked
package io.pingwheel.ingest.directory;

import org.jspecify.annotations.NullMarked;
