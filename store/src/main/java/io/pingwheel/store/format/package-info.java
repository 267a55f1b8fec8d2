/** The byte and JSON forms of what is stored. A released form is read by every later release. */
@NullMarked
package io.pingwheel.store.format;

import org.jspecify.annotations.NullMarked;
