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
    @template.ui.textarea(form = form, name = "desc", label = "What the job does, and what to do when it fails", rows = 4)
  </details>
  <details id="fold-alerts" open="${view.opens("failure_threshold", "recovery_threshold", "remind_every", "early_tolerance", "depends_on")}">
    <summary>When to alert <span>thresholds, reminders, parent</span></summary>
    <div class="columns">
      @template.ui.field(form = form, name = "failure_threshold", label = "Failures before it is down", placeholder = "1", help = "Failed or missed runs in a row.")
      @template.ui.field(form = form, name = "recovery_threshold", label = "Successes before it is up", placeholder = "1", help = "In a row.")
      @template.ui.field(form = form, name = "remind_every", label = "Remind every", placeholder = "Never", help = "While it stays down.")
      @template.ui.field(form = form, name = "early_tolerance", label = "Early tolerance", placeholder = "None", help = "How long before a scheduled time a ping counts for it.")
      <div hx-get="${frame.projectUrl("/checks/new/parents")}" hx-include="#f-depends_on" hx-target="#parents" hx-trigger="focusin once, input delay:150ms" hx-sync="this:replace">
        @template.ui.field(form = form, name = "depends_on", label = "Depends on", placeholder = "Type a check's name", list = "parents", help = "While that check is down, this one's alert is held.")
        <datalist id="parents"></datalist>
      </div>
    </div>
  </details>
  <details id="fold-runs" open="${view.opens("run_timeout", "max_duration", "min_duration", "success_exit_codes")}">
    <summary>Runs <span>time limits, exit statuses</span></summary>
    <div class="columns">
      @template.ui.field(form = form, name = "run_timeout", label = "Time limit", placeholder = "The grace time", help = "A started run that takes longer has failed.")
      @template.ui.field(form = form, name = "max_duration", label = "Slow after", placeholder = "Never", help = "A longer run alerts, and the check stays up.")
      @template.ui.field(form = form, name = "min_duration", label = "Shortest run", placeholder = "Any", help = "A quicker success is a failure.")
      @template.ui.field(form = form, name = "success_exit_codes", label = "Successful exit statuses", placeholder = "Only 0", help = "Besides 0, such as 1, 24.")
    </div>
  </details>
  <details id="fold-keywords" open="${view.opens("start_kw", "success_kw", "failure_kw", "filter_subject", "filter_body", "filter_http_body", "filter_default_fail")}">
    <summary>Keywords <span>judge a ping by its text</span></summary>
    <div class="stack">
      <div class="columns">
        @template.ui.field(form = form, name = "success_kw", label = "Success keywords", help = "Separated by commas. Letter case counts.")
        @template.ui.field(form = form, name = "failure_kw", label = "Failure keywords", help = "These win over the others.")
        @template.ui.field(form = form, name = "start_kw", label = "Start keywords")
      </div>
      <fieldset>
        <legend>Look for them in</legend>
        @template.ui.checkbox(form = form, name = "filter_subject", label = "A mail's subject")
        @template.ui.checkbox(form = form, name = "filter_body", label = "A mail's text")
        @template.ui.checkbox(form = form, name = "filter_http_body", label = "An HTTP request's body")
      </fieldset>
      @template.ui.checkbox(form = form, name = "filter_default_fail", label = "A ping without a keyword is a failure", help = "Otherwise it is ignored.")
    </div>
  </details>
  <details id="fold-pings" open="${view.opens("methods", "manual_resume", "history")}">
    <summary>Pings <span>methods, pausing, log length</span></summary>
    <div class="stack">
      @template.ui.checkbox(form = form, name = "methods", label = "Take only POST requests", help = "Other HTTP pings are logged as ignored.")
      @template.ui.checkbox(form = form, name = "manual_resume", label = "Stay paused when a ping arrives")
      @template.ui.field(form = form, name = "history", label = "Pings to keep", placeholder = "100", help = "Up to 10000. With a number here, the ten latest failures are kept as well.")
    </div>
  </details>
</div>
