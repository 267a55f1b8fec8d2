/** What an import from Healthchecks writes. */
@NullMarked
package io.pingwheel.store.importing;

import org.jspecify.annotations.NullMarked;
