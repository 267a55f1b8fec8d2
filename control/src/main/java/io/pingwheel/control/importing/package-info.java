/** Imports a Healthchecks installation or a hosted project. An import blocks its thread, so only a command may run one. */
@NullMarked
package io.pingwheel.control.importing;

import org.jspecify.annotations.NullMarked;
