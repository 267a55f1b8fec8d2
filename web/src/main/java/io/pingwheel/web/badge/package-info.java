/** Public status badges: what they say, how their URLs are signed, and how they are drawn. */
@NullMarked
package io.pingwheel.web.badge;

import org.jspecify.annotations.NullMarked;
