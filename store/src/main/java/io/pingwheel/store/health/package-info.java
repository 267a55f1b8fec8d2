/** What stops verdicts or deliveries. The log, the metrics, the doctor, the watchdog and the dashboard all ask here. */
@NullMarked
package io.pingwheel.store.health;

import org.jspecify.annotations.NullMarked;
