/** Splunk On-Call, formerly VictorOps. */
@NullMarked
package io.pingwheel.notifier.kinds.victorops;

import org.jspecify.annotations.NullMarked;
