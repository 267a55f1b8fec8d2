/** How a running process watches the installation: its diagnosis and its self-check. */
@NullMarked
package io.pingwheel.app.health;

import org.jspecify.annotations.NullMarked;
