/** What people are told, and when they are told again. */
@NullMarked
package io.pingwheel.core.alert;

import org.jspecify.annotations.NullMarked;
