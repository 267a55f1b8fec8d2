/** The protocols and limits of the HTTP port. */
@NullMarked
package io.pingwheel.app.http;

import org.jspecify.annotations.NullMarked;
