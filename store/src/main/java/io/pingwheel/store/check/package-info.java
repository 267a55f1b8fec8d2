/** Checks and their history in PostgreSQL, as the API and ingest see them. */
@NullMarked
package io.pingwheel.store.check;

import org.jspecify.annotations.NullMarked;
