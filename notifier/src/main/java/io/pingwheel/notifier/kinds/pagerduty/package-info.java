/** PagerDuty's Events API, version 2. */
@NullMarked
package io.pingwheel.notifier.kinds.pagerduty;

import org.jspecify.annotations.NullMarked;
