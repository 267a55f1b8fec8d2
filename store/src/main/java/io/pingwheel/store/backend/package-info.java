/** Both databases together: how a process connects to them, and what it takes both to know. */
@NullMarked
package io.pingwheel.store.backend;

import org.jspecify.annotations.NullMarked;
