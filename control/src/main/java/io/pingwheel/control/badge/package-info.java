/** What badges say, and their signed URLs. */
@NullMarked
package io.pingwheel.control.badge;

import org.jspecify.annotations.NullMarked;
