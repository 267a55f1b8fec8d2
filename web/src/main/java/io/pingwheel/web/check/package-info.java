/** A check's page and its editor. */
@NullMarked
package io.pingwheel.web.check;

import org.jspecify.annotations.NullMarked;
