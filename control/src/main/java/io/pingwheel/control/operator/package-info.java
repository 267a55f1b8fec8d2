/** How the whole installation is doing. */
@NullMarked
package io.pingwheel.control.operator;

import org.jspecify.annotations.NullMarked;
