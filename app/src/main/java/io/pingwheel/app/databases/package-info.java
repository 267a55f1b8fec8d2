/** Starts or finds the PostgreSQL and Redis that the settings name. */
@NullMarked
package io.pingwheel.app.databases;

import org.jspecify.annotations.NullMarked;
