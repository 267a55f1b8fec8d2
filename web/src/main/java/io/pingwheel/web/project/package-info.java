/** The pages of a project itself: its name, members, keys and audit log. */
@NullMarked
package io.pingwheel.web.project;

import org.jspecify.annotations.NullMarked;
