@import io.pingwheel.store.status.Incident
@import io.pingwheel.web.status.StatusPagePaths
@import io.pingwheel.web.status.StatusLabels

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.status.IncidentPages.NewView view
@template.status.layout(frame = frame, page = view.page(), part = "", content = @`
  <div class="card stack">
    <h2>Report an incident</h2>
    @template.ui.form(frame = frame, form = view.form(), content = @`
      @template.ui.field(form = view.form(), name = "title", label = "Title", placeholder = "Exports are delayed", focus = true)
      <div class="columns">
        @template.ui.select(form = view.form(), name = "impact", label = "Impact", options = StatusLabels.options(Incident.Impact.values()),
                            help = "Minor shows the page as degraded; major and critical, as an outage.")
        @template.ui.select(form = view.form(), name = "status", label = "Status", options = StatusLabels.options(Incident.Stage.values()))
      </div>
      @template.ui.textarea(form = view.form(), name = "message", label = "Message", rows = 4, help = "Plain text. It is public at once.")
      <div class="row">
        <button class="primary">Publish</button>
        <a class="button" href="${frame.projectUrl(StatusPagePaths.path(view.page(), ""))}">Cancel</a>
      </div>
    `)
  </div>
`)
