/** Backs up and restores the embedded databases. */
@NullMarked
package io.pingwheel.app.backup;

import org.jspecify.annotations.NullMarked;
