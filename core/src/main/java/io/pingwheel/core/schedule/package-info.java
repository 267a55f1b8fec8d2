/** Cron and OnCalendar schedules, and the time zones that they are read in. */
@NullMarked
package io.pingwheel.core.schedule;

import org.jspecify.annotations.NullMarked;
