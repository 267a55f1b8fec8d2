/** What the operator sets, by flag, variable or file. */
@NullMarked
package io.pingwheel.app.settings;

import org.jspecify.annotations.NullMarked;
