/** The list of a project's checks. */
@NullMarked
package io.pingwheel.web.overview;

import org.jspecify.annotations.NullMarked;
