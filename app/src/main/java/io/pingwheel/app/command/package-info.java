/** The commands of the command line. */
@NullMarked
package io.pingwheel.app.command;

import org.jspecify.annotations.NullMarked;
