/** Status pages, the checks that they show, and their incidents. */
@NullMarked
package io.pingwheel.store.status;

import org.jspecify.annotations.NullMarked;
