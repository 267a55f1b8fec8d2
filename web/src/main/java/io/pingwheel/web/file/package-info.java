/** A project as a YAML file: exporting it, and applying one. */
@NullMarked
package io.pingwheel.web.file;

import org.jspecify.annotations.NullMarked;
