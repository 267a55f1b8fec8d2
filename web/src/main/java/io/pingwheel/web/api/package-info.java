/** The Management API. */
@NullMarked
package io.pingwheel.web.api;

import org.jspecify.annotations.NullMarked;
