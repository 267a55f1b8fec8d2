/** Command line, settings, wiring and the embedded databases. */
@NullMarked
package io.pingwheel.app;

import org.jspecify.annotations.NullMarked;
