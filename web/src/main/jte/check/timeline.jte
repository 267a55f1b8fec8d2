@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.check.CheckHistoryView
@import io.pingwheel.web.check.PingTimeline
@import io.pingwheel.web.page.Frame
@import java.util.List
@import java.util.Locale

@param Frame frame
@param CheckHistoryView view
!{PingTimeline timeline = view.timeline();}
!{List<PingTimeline.Mark> problems = PingTimeline.problems(view.lanes(), 30);}
<section id="timeline" class="card stack">
  <h2>Timeline</h2>
  @if(view.log().entries().isEmpty())
    <p class="muted">Runs, gaps and outages will show here.</p>
  @else
    <div class="lanes">
      @for(PingTimeline.Lane lane : view.lanes())
        <span title="${lane.kind() == PingTimeline.Kind.BLIND ? "Times when Pingwheel could not hear pings" : null}">${lane.kind().label()}</span>
        <span class="number muted">${lane.count()}</span>
        <svg class="lane lane-${lane.kind().label().toLowerCase(Locale.ROOT)}" height="18" aria-hidden="true">
          @for(PingTimeline.Mark mark : lane.marks())
            <g><title>${mark.text()}</title><line x1="${timeline.x(mark.startMs())}" x2="${timeline.x(mark.endMs())}" y1="9" y2="9"></line><line class="tick" x1="${timeline.x(mark.endMs())}" x2="${timeline.x(mark.endMs())}" y1="3" y2="15"></line></g>
          @endfor
        </svg>
      @endfor
      <div class="axis"><span>${CheckLabels.shortTime(timeline.fromMs(), frame.zone())}</span><span>now</span></div>
    </div>
    @if(!problems.isEmpty())
      <details id="troubles">
        <summary>Latest failures, gaps and blind windows</summary>
        <ul class="troubles">
          @for(PingTimeline.Mark mark : problems)
            <li>${mark.text()}</li>
          @endfor
        </ul>
      </details>
    @endif
  @endif
</section>
