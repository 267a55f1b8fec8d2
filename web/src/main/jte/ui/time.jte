@import io.pingwheel.core.ApiTime
@import io.pingwheel.core.Millis

@param io.pingwheel.web.page.Frame frame
@param long ms
@param String none = "–"
@if(ms == Millis.NONE)<span class="muted">${none}</span>@else<time datetime="${ApiTime.seconds(ms)}" title="${frame.time(ms)}">${frame.relative(ms)}</time>@endif
