@import io.pingwheel.core.ApiTime
@import io.pingwheel.core.Millis
@import io.pingwheel.core.Words
@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.check.LogPage
@import io.pingwheel.web.page.Frame

@param Frame frame
@param LogPage view
<section id="log" class="card flush">
  <div class="heading"><h2>Pings</h2><span class="muted">Times in ${frame.zone().getId()}</span></div>
  <div id="pings">
    @for(LogPage.Entry entry : view.entries())
      !{long number = entry.logged().number();}
      <details id="ping-${number}" class="ping">
        <summary>
          <span class="muted wide-only">#${number}</span>
          @template.ui.status(kind = entry.look(), label = entry.signal())
          <time datetime="${ApiTime.seconds(entry.logged().atMs())}">${CheckLabels.shortTime(entry.logged().atMs(), frame.zone())}</time>
          @if(entry.bodyDropped())
            <span class="clip muted wide-only">Body not kept</span>
          @elseif(entry.glimpse().isEmpty())
            <span class="clip muted wide-only">${entry.source()}</span>
          @else
            <code class="clip glimpse">${entry.glimpse()}</code>
          @endif
          <span class="number muted clip">${entry.durationMs() == Millis.NONE ? "" : Words.shortDuration(entry.durationMs())}</span>
        </summary>
        <div class="ping-details">
          <p class="muted">${frame.time(entry.logged().atMs())} · ${entry.details()}</p>
          @if(entry.bodyBytes() > 0)
            <pre tabindex="0">${entry.isCut() ? "…" : ""}${entry.body()}</pre>
            <p><a href="${frame.url(CheckLabels.path(view.check()) + "/pings/" + number + "/body")}">${entry.isCut() ? "The whole body" : "Raw body"}</a>
              <span class="muted">(${Words.count(entry.bodyBytes(), "byte")})</span></p>
          @elseif(entry.bodyDropped())
            <p class="muted">Its body was not kept, because the project had reached its <a href="${frame.projectUrl("/settings")}#limits">limit on stored bodies</a>.</p>
          @elseif(entry.logged().hasBody() && !frame.mayEdit())
            <p class="muted">Read-only members do not see bodies.</p>
          @endif
        </div>
      </details>
    @endfor
  </div>
  @if(view.entries().isEmpty())
    <p class="log-end muted">${view.check().state().pingCount() == 0 ? "Waiting for the first ping." : "The log has no older pings."}</p>
  @elseif(view.hasOlder())
    <p class="log-end"><a href="${frame.url(view.olderPath())}">Older pings</a></p>
  @endif
</section>
