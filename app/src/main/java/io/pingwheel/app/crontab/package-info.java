/** Reads a crontab, and adds pings to its jobs. */
@NullMarked
package io.pingwheel.app.crontab;

import org.jspecify.annotations.NullMarked;
