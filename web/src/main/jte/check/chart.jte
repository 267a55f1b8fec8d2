@import io.pingwheel.core.Words
@import io.pingwheel.web.check.DurationChart
@import io.pingwheel.web.page.Frame

@param Frame frame
@param DurationChart chart
<section id="durations" class="card stack">
  <div class="heading">
    <h2>Duration</h2>
    @if(!chart.points().isEmpty())
      <p id="percentiles" class="percentiles muted">
        <span>${Words.count(chart.points().size(), "run")}</span>
        <span>p50 <b>${Words.shortDuration(chart.percentileMs(50))}</b></span>
        <span>p95 <b>${Words.shortDuration(chart.percentileMs(95))}</b></span>
        <span>longest <b>${Words.shortDuration(chart.percentileMs(100))}</b></span>
      </p>
    @endif
  </div>
  @if(chart.points().isEmpty())
    <p class="muted">To time its runs, have the job request the ping URL plus <code>/start</code> when it begins.</p>
  @elseif(chart.points().size() > 1)
    <div id="chart" role="img" aria-label="Chart of the runs' durations. The ping log lists each one." aria-describedby="percentiles"
         data-drawn-by-script data-chart="${chart.json()}" data-zone="${frame.zone().getId()}"></div>
  @endif
</section>
