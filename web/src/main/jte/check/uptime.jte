@import io.pingwheel.core.Words
@import io.pingwheel.core.check.Downtime
@import io.pingwheel.web.check.CheckHistoryView
@import io.pingwheel.web.page.Frame

@param Frame frame
@param CheckHistoryView view
<section id="uptime" class="card stack">
  <h2>Uptime</h2>
  <ul class="side-list">
    @for(Downtime month : view.months())
      <li>
        <span>${CheckHistoryView.monthName(month, frame.zone())}</span>
        @if(month.endMs() <= view.createdMs())
          <span class="muted">No data</span>
        @else
          <b>${month.uptimePercent()}</b>
          @if(month.outages() > 0)
            <small>${Words.count(month.outages(), "outage")}, ${Words.duration(month.downMs())} down</small>
          @endif
        @endif
      </li>
    @endfor
  </ul>
</section>
