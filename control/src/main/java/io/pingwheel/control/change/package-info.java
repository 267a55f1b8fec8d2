/** How a change is made within a project: its lock, its audit entry and the wait for it to take effect. */
@NullMarked
package io.pingwheel.control.change;

import org.jspecify.annotations.NullMarked;
