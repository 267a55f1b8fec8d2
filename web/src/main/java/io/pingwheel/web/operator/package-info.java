/** The page that shows an operator how the installation is doing. */
@NullMarked
package io.pingwheel.web.operator;

import org.jspecify.annotations.NullMarked;
