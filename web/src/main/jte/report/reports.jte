@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.report.ReportPages.View view
@template.layout.page(frame = frame, title = "Reports", content = @`
  <div class="stack narrow-page">
    <h1>Reports</h1>
    @if(!view.canMail())
      <p class="notice warning">No report can be sent until the operator sets <code>PINGWHEEL_MAIL_URL</code>.</p>
    @endif
    <div class="card stack">
      <p class="muted">A mail to ${frame.user().email()} with the checks of your projects, the troubled ones first, and their downtime.</p>
      @template.ui.form(frame = frame, form = view.form(), content = @`
        @template.ui.select(form = view.form(), name = "period", label = "Send a report", options = view.options(),
                            help = view.nextMs() == io.pingwheel.core.Millis.NONE ? "At 08:00, " + frame.zone().getId() + " time." : "The next is due at " + frame.time(view.nextMs()) + ".")
        <div class="row"><button class="primary">Save</button></div>
      `)
    </div>
  </div>
`)
