@import io.pingwheel.core.check.CheckField.Section
@import io.pingwheel.core.check.CheckFields
@import io.pingwheel.web.check.EditorPages
@import io.pingwheel.web.page.Form
@import io.pingwheel.web.page.Frame

<%-- The editor's rarer fields, in folded groups. --%>
@param Frame frame
@param EditorPages.Editor view
!{Form form = view.form();}
<div class="card flush folds">
  <details id="fold-description" open="${view.opens("desc")}">
    <summary>Description</summary>
    @template.check.field(form = form, field = CheckFields.DESC, rows = 4)
  </details>
  <details id="fold-alerts" open="${view.opens(Section.ALERTS) || view.opens("depends_on")}">
    <summary>When to alert <span>thresholds, reminders, parent</span></summary>
    <div class="columns">
      @template.check.fields(form = form, section = Section.ALERTS)
      <div hx-get="${frame.projectUrl("/checks/new/parents")}" hx-include="#f-depends_on" hx-target="#parents" hx-trigger="focusin once, input delay:150ms" hx-sync="this:replace">
        @template.check.field(form = form, field = CheckFields.DEPENDS_ON, list = "parents")
        <datalist id="parents"></datalist>
      </div>
    </div>
  </details>
  <details id="fold-runs" open="${view.opens(Section.RUNS)}">
    <summary>Runs <span>time limits, exit statuses</span></summary>
    <div class="columns">
      @template.check.fields(form = form, section = Section.RUNS)
    </div>
  </details>
  <details id="fold-keywords" open="${view.opens("start_kw", "success_kw", "failure_kw", "filter_subject", "filter_body", "filter_http_body", "filter_default_fail")}">
    <summary>Keywords <span>judge a ping by its text</span></summary>
    <div class="stack">
      <div class="columns">
        @template.check.field(form = form, field = CheckFields.SUCCESS_KW)
        @template.check.field(form = form, field = CheckFields.FAILURE_KW)
        @template.check.field(form = form, field = CheckFields.START_KW)
      </div>
      <fieldset>
        <legend>Look for them in</legend>
        @template.check.field(form = form, field = CheckFields.FILTER_SUBJECT)
        @template.check.field(form = form, field = CheckFields.FILTER_BODY)
        @template.check.field(form = form, field = CheckFields.FILTER_HTTP_BODY)
      </fieldset>
      @template.check.field(form = form, field = CheckFields.FILTER_DEFAULT_FAIL)
    </div>
  </details>
  <details id="fold-pings" open="${view.opens(Section.PINGS)}">
    <summary>Pings <span>methods, pausing, log length</span></summary>
    <div class="stack">
      @template.check.fields(form = form, section = Section.PINGS)
    </div>
  </details>
</div>
