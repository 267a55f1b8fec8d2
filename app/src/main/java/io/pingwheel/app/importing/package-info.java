/** Brings a Healthchecks installation or account over. */
@NullMarked
package io.pingwheel.app.importing;

import org.jspecify.annotations.NullMarked;
