/** Files that people write, as trees whose every value knows its file and line. */
@NullMarked
package io.pingwheel.core.config;

import org.jspecify.annotations.NullMarked;
