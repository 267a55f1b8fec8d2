/** The commands' way to a server: its Management API. */
@NullMarked
package io.pingwheel.app.client;

import org.jspecify.annotations.NullMarked;
