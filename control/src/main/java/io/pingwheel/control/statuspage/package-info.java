/** Status pages and their incidents: changing them, and reading what the public may see. */
@NullMarked
package io.pingwheel.control.statuspage;

import org.jspecify.annotations.NullMarked;
