/** PagerDuty's Events API, version 2. */
@NullMarked
package io.pingwheel.notifier.pd;

import org.jspecify.annotations.NullMarked;
