/** What every command needs: its way to fail, to wait and to clean up. */
@NullMarked
package io.pingwheel.app.process;

import org.jspecify.annotations.NullMarked;
