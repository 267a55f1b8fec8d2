/** Network addresses as values. Nothing here resolves a name or opens a socket. */
@NullMarked
package io.pingwheel.core.net;

import org.jspecify.annotations.NullMarked;
