/** Projects and their keys. */
@NullMarked
package io.pingwheel.store.project;

import org.jspecify.annotations.NullMarked;
