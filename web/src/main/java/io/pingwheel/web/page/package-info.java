/** What every page of the dashboard is made of: routing, access, forms and rendering. */
@NullMarked
package io.pingwheel.web.page;

import org.jspecify.annotations.NullMarked;
