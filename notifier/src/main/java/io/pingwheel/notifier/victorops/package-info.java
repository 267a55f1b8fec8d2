/** Splunk On-Call, formerly VictorOps. */
@NullMarked
package io.pingwheel.notifier.victorops;

import org.jspecify.annotations.NullMarked;
