/** What the API and pages do, apart from how they are asked. */
@NullMarked
package io.pingwheel.web.service;

import org.jspecify.annotations.NullMarked;
