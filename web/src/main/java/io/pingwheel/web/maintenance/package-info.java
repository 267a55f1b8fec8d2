/** The pages of a project's maintenance windows. */
@NullMarked
package io.pingwheel.web.maintenance;

import org.jspecify.annotations.NullMarked;
