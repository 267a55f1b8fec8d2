/** What the API, the dashboard and the public pages share. */
@NullMarked
package io.pingwheel.web.http;

import org.jspecify.annotations.NullMarked;
