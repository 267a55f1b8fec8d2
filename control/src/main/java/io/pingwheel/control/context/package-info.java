/** What every service is built from. */
@NullMarked
package io.pingwheel.control.context;

import org.jspecify.annotations.NullMarked;
