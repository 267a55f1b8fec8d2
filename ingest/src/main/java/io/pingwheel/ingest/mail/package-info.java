/** Reads the text of a mail, for its keywords. */
@NullMarked
package io.pingwheel.ingest.mail;

import org.jspecify.annotations.NullMarked;
