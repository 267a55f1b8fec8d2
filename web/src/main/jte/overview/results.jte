@import io.pingwheel.core.Millis
@import io.pingwheel.core.Words
@import io.pingwheel.core.check.Check
@import io.pingwheel.core.check.DisplayedStatus
@import io.pingwheel.store.postgres.Columns
@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.overview.ListView
@import java.util.Optional

@param io.pingwheel.web.page.Frame frame
@param ListView view
<nav class="row filters" aria-label="Status" hx-get="${frame.url(view.here())}" hx-trigger="every 2s" hx-target="#results" hx-sync="#results:abort">
  <a id="filter-all" href="${frame.url(view.withStatus(Optional.empty()))}" aria-current="${view.query().status().isEmpty() ? "true" : null}">All <b>${view.total()}</b></a>
  @for(DisplayedStatus status : ListView.STATUSES)
    <a id="filter-${Columns.name(status)}" class="${view.count(status).equals("0") ? "none" : null}" href="${frame.url(view.withStatus(Optional.of(status)))}"
       aria-current="${view.isChosen(status) ? "true" : null}">@template.ui.status(kind = Columns.name(status)) <b>${view.count(status)}</b></a>
  @endfor
</nav>
<input type="hidden" form="bulk" name="back" value="${view.here()}">
@if(view.listed().checks().isEmpty())
  <div class="card empty">
    <h2>No checks match</h2>
    <a href="${frame.url(view.path())}">Show all checks</a>
  </div>
@else
  <div class="card flush">
    <table class="checks">
      <thead>
        <tr>
          @if(frame.mayEdit())
            <th class="tight"><input id="tick-all" type="checkbox" aria-label="Tick all"></th>
          @endif
          <th class="tight">Status</th>
          <th>Name</th>
          <th class="wide-only">Schedule</th>
          <th class="tight">Last ping</th>
          <th class="tight wide-only">Next due</th>
          <th class="tight number wide-only">Last duration</th>
        </tr>
      </thead>
      <tbody>
        @for(Check check : view.listed().checks())
          !{String status = Columns.name(check.displayed(frame.nowMs()));}
          <tr class="is-${status}">
            @if(frame.mayEdit())
              <td><input id="tick-${check.id()}" type="checkbox" form="bulk" name="id" value="${check.id()}" aria-label="Tick ${CheckLabels.name(check)}"></td>
            @endif
            <td>@template.ui.status(kind = status)</td>
            <td>
              <a id="check-${check.id()}" class="name" href="${frame.url(CheckLabels.path(check))}">${CheckLabels.name(check)}</a>
              @if(check.state().extras().snooze() != null)
                <span class="muted">Snoozed</span>
              @endif
              @if(check.unpolledSinceMs(frame.nowMs()) != Millis.NONE)
                @template.ui.status(kind = "grace", label = "Not being polled")
              @endif
              @if(check.hasScheduleEnded(frame.nowMs()))
                <span class="muted">Its schedule has no time left</span>
              @endif
              @for(String tag : check.settings().tagList())
                <a class="tag" href="${frame.url(view.withTag(tag))}" tabindex="-1">${tag}</a>
              @endfor
            </td>
            <td class="muted wide-only">${ListView.timingOf(check)}</td>
            <td>@template.ui.time(frame = frame, ms = check.state().lastPingMs(), none = "Never")</td>
            <td class="tight wide-only">
              @if(check.state().run() != null && !status.equals("down"))
                Running
              @else
                @template.ui.time(frame = frame, ms = check.state().dueMs())
              @endif
            </td>
            <td class="number muted wide-only">${check.state().lastDurationMs() == Millis.NONE ? "–" : Words.shortDuration(check.state().lastDurationMs())}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
  @if(view.page() > 1 || view.hasNextPage() || view.listed().large())
    <nav class="row" aria-label="Pages">
      <span class="muted">
        ${view.range()}
        @if(view.listed().large())
          · In a project this large, the list holds only the first matches, and its counts and late checks can be a little behind.
        @endif
      </span>
      <span class="row end">
        @if(view.page() > 1)
          <a id="previous" class="button small" href="${frame.url(view.withPage(view.page() - 1))}">Previous</a>
        @endif
        @if(view.hasNextPage())
          <a id="next" class="button small" href="${frame.url(view.withPage(view.page() + 1))}">Next</a>
        @endif
      </span>
    </nav>
  @endif
@endif
