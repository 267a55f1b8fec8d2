/** JMH benchmarks of single operations. */
@NullMarked
package io.pingwheel.load.micro;

import org.jspecify.annotations.NullMarked;
