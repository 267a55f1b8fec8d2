@import io.pingwheel.web.check.CheckActions
@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.page.Frame

@param Frame frame
@param CheckActions.Snooze view
@template.layout.page(frame = frame, title = "Snooze", section = "/checks", content = @`
  <h1>Snooze “${CheckLabels.name(view.check())}”</h1>
  <div class="card narrow-page">
    @template.ui.form(frame = frame, form = view.form(), content = @`
      <p class="muted">The check is watched as usual, and only its alerts are held. If it is down when the snooze ends, it alerts then.</p>
      @template.ui.field(form = view.form(), name = "until", label = "For how long, or until when", focus = true,
                         help = "Such as 3h or 2 days, or a time such as 2030-01-31 09:00 in " + frame.zone().getId() + ".")
      <div class="row">
        <button class="primary">Snooze</button>
        <a class="button" href="${frame.url(CheckLabels.path(view.check()))}">Cancel</a>
      </div>
    `)
  </div>
`)
