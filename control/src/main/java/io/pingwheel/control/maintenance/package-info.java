/** Plans and ends maintenance windows. */
@NullMarked
package io.pingwheel.control.maintenance;

import org.jspecify.annotations.NullMarked;
