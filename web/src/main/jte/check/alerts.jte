@import io.pingwheel.store.channel.Channel
@import io.pingwheel.web.check.CheckLabels
@import io.pingwheel.web.check.CheckStatusView
@import io.pingwheel.web.check.SentAlert
@import io.pingwheel.web.page.Frame

@param Frame frame
@param CheckStatusView view
<section id="alerts" class="card stack">
  <h2>Alerts</h2>
  @if(view.channels().isEmpty())
    <p class="notice warning">This check has no channel, so nobody is told when it goes down.
      @if(frame.mayEdit())
        <a href="${frame.url(CheckLabels.path(view.check()) + "/edit#channels")}">Choose channels</a>
      @endif
    </p>
  @else
    <p class="row"><span class="muted">They go to</span>
      @for(Channel channel : view.channels())
        <span class="tag">${CheckLabels.name(channel)}${channel.disabled() == null ? "" : " (disabled)"}</span>
      @endfor
    </p>
  @endif
  @if(!view.alerts().isEmpty())
    <ul id="sent" class="side-list">
      @for(SentAlert alert : view.alerts())
        <li>
          <span>${alert.event()} to ${alert.channel()}</span>
          @template.ui.status(kind = alert.look(), label = alert.outcome())
          <small>@template.ui.time(frame = frame, ms = alert.atMs())${alert.detail(frame.mayEdit())}</small>
        </li>
      @endfor
    </ul>
  @elseif(!view.channels().isEmpty())
    <p id="none-sent" class="muted">None has been sent.</p>
  @endif
</section>
