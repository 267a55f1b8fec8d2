/** Writes checks and maintenance windows, and tells the owners of their shards. */
@NullMarked
package io.pingwheel.store.edit;

import org.jspecify.annotations.NullMarked;
