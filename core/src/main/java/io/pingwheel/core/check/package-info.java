/** A check: what its owner set, what its pings made of it, and the rules between the two. */
@NullMarked
package io.pingwheel.core.check;

import org.jspecify.annotations.NullMarked;
