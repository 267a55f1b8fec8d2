@import io.pingwheel.web.check.TimingPreview
@import io.pingwheel.web.page.Frame

@param Frame frame
@param TimingPreview view
@if(!view.text().isEmpty())
  <div class="preview">
    <p class="${view.understood() ? null : "muted"}">${view.text()}</p>
    @if(!view.nextRuns().isEmpty())
      <p class="muted">Next runs</p>
      <ol>
        @for(String run : view.nextRuns())
          <li>${run}</li>
        @endfor
      </ol>
    @endif
  </div>
@endif
