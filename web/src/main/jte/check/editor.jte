@import io.pingwheel.core.check.CheckField.Section
@import io.pingwheel.core.check.CheckFields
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
        @template.check.field(form = form, field = CheckFields.NAME, focus = isNew)
        <div class="columns">
          @template.check.field(form = form, field = CheckFields.TAGS)
          @template.check.field(form = form, field = CheckFields.SLUG, placeholder = isNew ? "From the name" : null)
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
        <div class="for-monitor stack">
          @template.check.field(form = form, field = CheckFields.MONITOR_URL)
          <div class="columns">
            @template.check.fields(form = form, section = Section.MONITOR)
          </div>
        </div>
        <div class="columns for-job">
          <div class="for-period">@template.check.field(form = form, field = CheckFields.TIMEOUT)</div>
          <div class="for-schedule">@template.check.field(form = form, field = CheckFields.SCHEDULE, rows = 1)</div>
          @template.check.field(form = form, field = CheckFields.GRACE)
          @template.check.field(form = form, field = CheckFields.TZ, list = "zones")
        </div>
        <datalist id="zones">@for(String zone : CheckForm.ZONES)<option value="${zone}"></option>@endfor</datalist>
        <div id="preview" class="for-job" aria-live="polite" hx-get="${frame.projectUrl("/checks/new/preview")}" hx-include="#timing"
             hx-trigger="input from:#timing delay:150ms" hx-sync="this:replace">@template.check.preview(frame = frame, view = view.preview())</div>
        <div class="for-job">
          @template.check.field(form = form, field = CheckFields.EXPECT_FIRST_PING)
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
