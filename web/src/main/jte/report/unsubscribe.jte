<%-- The view says whether it is done. --%>
@param io.pingwheel.web.page.Frame frame
@param Boolean view
@template.layout.card(frame = frame, title = view ? "Unsubscribed" : "Stop the reports?", content = @`
  @if(view)
    <p>You get no more reports. You can <a href="${frame.url("/account/reports")}">switch them on again</a>.</p>
  @else
    <p class="muted">Alerts are not affected.</p>
    @template.ui.action(frame = frame, url = frame.url(frame.path()), label = "Unsubscribe", style = "primary")
  @endif
`)
