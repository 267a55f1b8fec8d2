@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.page.Form view
@template.layout.page(frame = frame, title = "New project", content = @`
  <div class="stack narrow-page">
    <h1>New project</h1>
    <div class="card stack">
      <p class="muted">
        A project has its own checks, channels, keys and members.
        @if(frame.memberships().isEmpty())You are in none yet: create one, or ask a teammate for an invitation.@endif
      </p>
      @template.ui.form(frame = frame, form = view, content = @`
        @template.ui.field(form = view, name = "name", label = "Name", placeholder = "Production", focus = true)
        <div class="row"><button class="primary">Create project</button></div>
      `)
    </div>
  </div>
`)
