/** The use cases, by feature. Pages, the API and commands all call them. */
@NullMarked
package io.pingwheel.control;

import org.jspecify.annotations.NullMarked;
