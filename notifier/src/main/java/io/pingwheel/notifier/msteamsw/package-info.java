/** Microsoft Teams, through a workflow. */
@NullMarked
package io.pingwheel.notifier.msteamsw;

import org.jspecify.annotations.NullMarked;
