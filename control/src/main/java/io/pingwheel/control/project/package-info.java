/** Projects, with their members, invitations, keys and limits. */
@NullMarked
package io.pingwheel.control.project;

import org.jspecify.annotations.NullMarked;
