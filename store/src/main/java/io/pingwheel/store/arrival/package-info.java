/** Writes what is imported from another monitor. Nothing that is already stored is replaced. */
@NullMarked
package io.pingwheel.store.arrival;

import org.jspecify.annotations.NullMarked;
