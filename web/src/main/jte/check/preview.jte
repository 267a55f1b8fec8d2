@import io.pingwheel.web.check.Preview
@import io.pingwheel.web.page.Frame

@param Frame frame
@param Preview view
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
