@import io.pingwheel.core.Durations
@import io.pingwheel.core.Millis
@import io.pingwheel.core.Words
@import io.pingwheel.core.check.Check
@import io.pingwheel.core.check.CheckState
@import io.pingwheel.core.check.Monitor
@import io.pingwheel.core.check.Status
@import io.pingwheel.core.check.Timing
@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.check.CheckStatusView
@import io.pingwheel.web.page.Frame
@import java.util.List

@param Frame frame
@param CheckStatusView view
!{Check check = view.check();}
!{CheckState state = check.state();}
!{Timing timing = check.settings().rules().timing();}
!{Monitor monitor = check.settings().rules().monitor();}
!{String url = frame.url(CheckLabels.path(check));}
<section id="status" class="stack">
  <div class="heading">
    <div class="row check-title">
      <h1>${CheckLabels.name(check)}</h1>
      <span id="status-now" role="status">@template.ui.status(kind = CheckLabels.status(check, frame.nowMs()))</span>
      @for(String tag : check.settings().tagList())
        <span class="tag">${tag}</span>
      @endfor
    </div>
    @if(frame.mayEdit())
      <div class="row">
        <a class="button" href="${url}/edit">Edit</a>
        @if(state.isPausedOrSnoozed())
          <div id="resume">@template.ui.action(frame = frame, url = url + "/resume", label = "Resume", style = "primary")</div>
        @endif
        <details id="pause" class="menu check-menu">
          <summary class="button">Pause</summary>
          <div class="menu-items">
            @template.ui.action(frame = frame, url = url + "/pause", style = "plain",
                                label = check.settings().rules().manualResume() || monitor != null ? "Until it is resumed" : "Until its next ping")
            <hr>
            <form method="post" action="${url}/snooze">
              <input type="hidden" name="csrf" value="${frame.csrf()}">
              @for(String length : List.of("1 hour", "1 day", "1 week"))
                <button class="plain" name="until" value="${length}">Snooze for ${length}</button>
              @endfor
            </form>
            <a href="${url}/snooze">Snooze until…</a>
          </div>
        </details>
        <div id="delete">
          @template.ui.action(frame = frame, url = url + "/delete", label = "Delete", style = "danger",
                              confirm = "Delete “" + CheckLabels.name(check) + "” and its history? This cannot be undone.")
        </div>
      </div>
    @endif
  </div>
  @for(String note : view.notes(frame.zone(), frame.nowMs()))
    <p class="notice warning">${note}</p>
  @endfor
  <div id="facts" class="card stack">
    <dl class="facts">
      <div><dt>Last ping</dt><dd>@template.ui.time(frame = frame, ms = state.lastPingMs(), none = "Never")</dd></div>
      @if(state.downSinceMs() != Millis.NONE && state.status() == Status.DOWN)
        <div><dt>Went down</dt><dd>@template.ui.time(frame = frame, ms = state.downSinceMs())</dd></div>
      @elseif(monitor == null)
        <div><dt>${state.dueMs() < frame.nowMs() ? "Was due" : "Next due"}</dt><dd>@template.ui.time(frame = frame, ms = state.dueMs())</dd></div>
      @endif
      @if(state.run() != null)
        <div><dt>Running, started</dt><dd>@template.ui.time(frame = frame, ms = state.run().startMs())</dd></div>
      @else
        <div><dt>${monitor == null ? "Last duration" : "Response time"}</dt><dd>@if(state.lastDurationMs() == Millis.NONE)<span class="muted">–</span>@else${Words.duration(state.lastDurationMs())}@endif</dd></div>
      @endif
      @if(monitor == null)
        <div><dt>Grace time</dt><dd>${Durations.print(timing.graceSeconds())}</dd></div>
        <div class="check-expected"><dt>Expected</dt><dd title="${timing.schedule() == null ? null : timing.schedule().text()}">${CheckLabels.timing(timing)}</dd></div>
      @else
        <div class="check-expected"><dt>Polled</dt><dd>${CheckLabels.monitor(monitor)}</dd></div>
      @endif
      @if(view.parent() != null)
        <div id="parent"><dt>Depends on</dt><dd><a href="${frame.url(CheckLabels.path(view.parent()))}">${CheckLabels.name(view.parent())}</a></dd></div>
      @endif
    </dl>
    @if(!check.settings().description().isBlank())
      <p class="check-description">${check.settings().description().strip()}</p>
    @endif
  </div>
</section>
