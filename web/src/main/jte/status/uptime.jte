@import io.pingwheel.core.Words
@import io.pingwheel.store.postgres.Columns
@import io.pingwheel.web.status.UptimeRow

@param UptimeRow check
<li>
  <div class="heading">
    <h3>${check.name()}</h3>
    @template.ui.status(kind = Columns.name(check.status()))
  </div>
  <div class="days" role="img" aria-label="Last 90 days: ${check.summary()}">@for(UptimeRow.Day day : check.days())<i class="${day.style()}" title="${day.summary()}"></i>@endfor</div>
  <p class="axis"><span class="wide-only">90 days ago</span><span class="narrow-only">30 days ago</span><span>${check.summary()}@if(check.total().isPresent())<span class="narrow-only"> in 90 days</span>@endif</span><span>Today</span></p>
  @if(!check.badDays().isEmpty())
    <details class="bad-days">
      <summary>${Words.count(check.badDays().size(), "day")} with downtime</summary>
      <ul>
        @for(UptimeRow.Day day : check.badDays())
          <li>${day.summary()}</li>
        @endfor
      </ul>
    </details>
  @endif
</li>
