/** The pages of a project's channels. */
@NullMarked
package io.pingwheel.web.channel;

import org.jspecify.annotations.NullMarked;
