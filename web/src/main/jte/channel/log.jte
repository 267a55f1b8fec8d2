@import io.pingwheel.core.check.UniqueKey
@import io.pingwheel.store.channel.DeliveryLog

<%-- A receiver's error may repeat a ping URL from a template, so read-only members see none. --%>
@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.channel.ChannelPages.Details view
@param String url
@param boolean mayResend
<div class="card flush">
  <div class="heading">
    <h2>Deliveries</h2>
    @if(mayResend && view.channel().health().givenUp() > 0)
      @template.ui.action(frame = frame, url = url + "/resend", label = "Send all given-up alerts again", style = "small")
    @endif
  </div>
  @if(view.log().isEmpty())
    <div class="empty"><p>Nothing has been sent yet. Each attempt will be listed here.</p></div>
  @else
    <table>
      <thead><tr><th>Result</th><th>Alert</th><th class="number wide-only">Took</th><th class="wide-only">When</th></tr></thead>
      <tbody>
        @for(DeliveryLog.Logged logged : view.log())
          !{DeliveryLog.Attempt attempt = logged.attempt();}
          !{DeliveryLog.Subject subject = attempt.subject();}
          !{boolean isTest = subject.event().equals("channel.test");}
          <tr>
            <td class="tight">
              @if(attempt.result() == DeliveryLog.Result.DELIVERED)
                @template.ui.status(kind = "up", label = "Delivered")
              @elseif(attempt.result() == DeliveryLog.Result.RETRYING)
                @template.ui.status(kind = "grace", label = "Will retry")
              @elseif(attempt.result() == DeliveryLog.Result.GIVEN_UP)
                @template.ui.status(kind = "down", label = isTest ? "Failed" : "Given up")
              @else
                @template.ui.status(kind = "paused", label = "Skipped")
              @endif
              <p class="help narrow-only">@template.ui.time(frame = frame, ms = logged.atMs())</p>
            </td>
            <td>
              @if(isTest)
                Test
              @else
                @if(subject.checkId() != 0 && subject.checkUuid() != null)
                  <a class="name" href="${frame.url("/checks/" + UniqueKey.of(subject.checkUuid()))}">${subject.checkName().isBlank() ? "Unnamed check" : subject.checkName()}</a>
                @else
                  ${subject.checkName()}
                @endif
                <span class="tag">${subject.event().substring(subject.event().indexOf('.') + 1)}</span>
              @endif
              @if(attempt.attempt() > 1)<span class="muted">attempt ${attempt.attempt()}</span>@endif
              @if(attempt.digestSize() > 1)<span class="muted">in a digest of ${attempt.digestSize()}</span>@endif
              @if(frame.mayEdit() && !attempt.error().isEmpty())<p class="help">${attempt.error()}</p>@endif
              @if(mayResend && attempt.result() == DeliveryLog.Result.GIVEN_UP && view.givenUp().contains(subject.alertId()))
                <form method="post" action="${url}/resend">
                  <input type="hidden" name="csrf" value="${frame.csrf()}">
                  <button class="plain" name="alert" value="${subject.alertId().toString()}">Send again</button>
                </form>
              @endif
            </td>
            <td class="tight number wide-only">${attempt.durationMs()} ms</td>
            <td class="tight wide-only">@template.ui.time(frame = frame, ms = logged.atMs())</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
</div>
@if(view.before() > 0 || view.hasOlder())
  <nav class="row" aria-label="Pages of the log">
    @if(view.before() > 0)<a class="button small" href="${url}">Newest</a>@endif
    @if(view.hasOlder())<a class="button small" href="${url}?before=${view.log().get(view.log().size() - 1).number()}">Older</a>@endif
  </nav>
@endif
