/** A project as a YAML file: exporting it, and applying one. */
@NullMarked
package io.pingwheel.control.projectfile;

import org.jspecify.annotations.NullMarked;
