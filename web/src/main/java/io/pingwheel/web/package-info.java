/** The Management API. */
@NullMarked
package io.pingwheel.web;

import org.jspecify.annotations.NullMarked;
