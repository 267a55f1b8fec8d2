/** Requests: to a probed service, a ping URL or an output. */
@NullMarked
package io.pingwheel.agent.http;

import org.jspecify.annotations.NullMarked;
