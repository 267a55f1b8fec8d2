@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.maintenance.MaintenancePages.Editor view
!{var form = view.form();}
!{String title = view.isNew() ? "New maintenance window" : "Edit maintenance window";}
@template.layout.page(frame = frame, title = title, section = "/maintenance", content = @`
  <div class="stack narrow-page">
    <h1>${title}</h1>
    @template.ui.form(frame = frame, form = form, content = @`
      <div class="card stack">
        @template.ui.field(form = form, name = "name", label = "Name", placeholder = "Database upgrade", focus = view.isNew())
        <div class="columns">
          @template.ui.field(form = form, name = "start", label = "Start", placeholder = "now", help = "Such as 22:00, tomorrow 3am or 2030-05-01 22:00.")
          @template.ui.field(form = form, name = "end", label = "Duration or end", help = "Such as 90 minutes, 1h30m or 06:00.")
        </div>
        <div class="columns">
          @template.ui.field(form = form, name = "schedule", label = "Repeat", placeholder = "never", help = "Cron or OnCalendar, such as Sun 03:00.")
          @template.ui.field(form = form, name = "tz", label = "Time zone")
        </div>
      </div>
      <div class="card stack">
        <p>It holds alerts for all checks, unless you name a tag or a check.</p>
        <div class="columns">
          @template.ui.field(form = form, name = "tag", label = "Only checks with this tag")
          @template.ui.field(form = form, name = "check", label = "Only this check", list = "checks", help = "Its name, or the link to its page.")
        </div>
        <datalist id="checks">
          @for(var check : view.checks())<option value="${check.name()}"></option>@endfor
        </datalist>
      </div>
      <div class="row">
        <button class="primary">${view.isNew() ? "Add the window" : "Save"}</button>
        <a href="${frame.projectUrl("/maintenance")}">Cancel</a>
      </div>
    `)
  </div>
`)
