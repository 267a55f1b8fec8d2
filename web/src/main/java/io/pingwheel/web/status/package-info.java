/** Status pages: their services, their part of the dashboard, and the public side. */
@NullMarked
package io.pingwheel.web.status;

import org.jspecify.annotations.NullMarked;
