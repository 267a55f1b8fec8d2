/** The page that lists the badges of a project. */
@NullMarked
package io.pingwheel.web.badge;

import org.jspecify.annotations.NullMarked;
