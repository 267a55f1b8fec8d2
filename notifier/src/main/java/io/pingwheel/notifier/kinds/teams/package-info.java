/** Microsoft Teams, through a workflow. */
@NullMarked
package io.pingwheel.notifier.kinds.teams;

import org.jspecify.annotations.NullMarked;
