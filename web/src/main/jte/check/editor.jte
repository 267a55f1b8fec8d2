@import io.pingwheel.store.channel.Channel
@import io.pingwheel.web.check.CheckForm
@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.check.EditorPages
@import io.pingwheel.web.page.Form
@import io.pingwheel.web.page.Frame
@import java.util.List

@param Frame frame
@param EditorPages.Editor view
!{Form form = view.form();}
!{boolean isNew = view.check() == null;}
!{String title = isNew ? "New check" : "Edit “" + CheckLabels.name(view.check()) + "”";}
@template.layout.page(frame = frame, title = title, section = "/checks", assets = List.of("check.css"), content = @`
  <div class="stack narrow-page editor">
    <h1>${title}</h1>
    @template.ui.form(frame = frame, form = form, content = @`
      <div class="card stack">
        @template.ui.field(form = form, name = "name", label = "Name", placeholder = "Nightly backup", focus = isNew)
        <div class="columns">
          @template.ui.field(form = form, name = "tags", label = "Tags", help = "Separated by spaces.")
          @template.ui.field(form = form, name = "slug", label = "Slug", placeholder = isNew ? "From the name" : null, help = "Names the check in a readable ping URL.")
        </div>
      </div>

      <div id="timing" class="card stack">
        <fieldset>
          <legend>A ping comes</legend>
          <div class="row kinds">
            <div class="choice"><label><input type="radio" name="kind" value="period" checked="${!List.of("schedule", "monitor").contains(form.text("kind"))}">At intervals</label></div>
            <div class="choice"><label><input type="radio" name="kind" value="schedule" checked="${form.text("kind").equals("schedule")}">On a schedule</label></div>
            <div class="choice"><label><input type="radio" name="kind" value="monitor" checked="${form.text("kind").equals("monitor")}">When Pingwheel polls a URL</label></div>
          </div>
        </fieldset>
        @template.check.monitor(form = form)
        <div class="columns for-job">
          <div class="for-period">@template.ui.field(form = form, name = "timeout", label = "Period", placeholder = "1 day", help = "Such as 90s, 1h30m or 1 day.")</div>
          <div class="for-schedule">@template.ui.textarea(form = form, name = "schedule", label = "Schedule", rows = 1, placeholder = "30 3 * * *", help = "Cron, or lines of OnCalendar.")</div>
          @template.ui.field(form = form, name = "grace", label = "Grace time", placeholder = "1 hour", help = "How late a ping may be.")
          @template.ui.field(form = form, name = "tz", label = "Time zone", placeholder = "UTC", list = "zones", help = "That of the job's machine.")
        </div>
        <datalist id="zones">@for(String zone : CheckForm.ZONES)<option value="${zone}"></option>@endfor</datalist>
        <div id="preview" class="for-job" aria-live="polite" hx-get="${frame.projectUrl("/checks/new/preview")}" hx-include="#timing"
             hx-trigger="input from:#timing delay:150ms" hx-sync="this:replace">@template.check.preview(frame = frame, view = view.preview())</div>
        <div class="for-job">
          @template.ui.checkbox(form = form, name = "expect_first_ping", label = "Alert if the first ping does not arrive",
                                help = "This catches a mistyped URL. The wait starts when the check is created or resumed.")
        </div>
      </div>

      <div id="channels" class="card">
        <fieldset>
          <legend>Send alerts to</legend>
          @if(view.channels().isEmpty())
            <p class="muted">This project has no channel yet. You can <a href="${frame.projectUrl("/channels/new")}">add one</a> now or later.</p>
          @endif
          <div class="columns channel-choices">
            @for(Channel channel : view.channels())
              @template.ui.checkbox(form = form, name = "channels", value = channel.uuid().toString(),
                                    label = CheckLabels.name(channel) + (channel.disabled() == null ? "" : " (disabled)"))
            @endfor
          </div>
        </fieldset>
      </div>

      @template.check.rules(frame = frame, view = view)

      <div class="row">
        <button class="primary">${isNew ? "Create check" : "Save"}</button>
        <a class="button" href="${isNew ? frame.projectUrl("/checks") : frame.url(CheckLabels.path(view.check()))}">Cancel</a>
      </div>
    `)
  </div>
`)
