/** Creates, changes, lists and reads checks. */
@NullMarked
package io.pingwheel.control.check;

import org.jspecify.annotations.NullMarked;
