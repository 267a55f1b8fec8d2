/** Requests to addresses that users choose. Channels and monitors share them, and their guard. */
@NullMarked
package io.pingwheel.outbound;

import org.jspecify.annotations.NullMarked;
