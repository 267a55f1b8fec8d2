/** A scratch instance with made-up jobs. */
@NullMarked
package io.pingwheel.app.demo;

import org.jspecify.annotations.NullMarked;
