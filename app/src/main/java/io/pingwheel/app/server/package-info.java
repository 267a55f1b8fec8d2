/** The process that serves: its roles, its HTTP server and its start. */
@NullMarked
package io.pingwheel.app.server;

import org.jspecify.annotations.NullMarked;
